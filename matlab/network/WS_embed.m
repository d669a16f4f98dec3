function [Z, S] = WS_embed(C, varargin)
%WS_EMBED   Embed networks in the plane of mean birth and mean death.
%   Z = WS_EMBED(C) takes a stack of n networks of at least 3 nodes. Z.mean_b and
%   Z.mean_d are the sorted births and deaths averaged over the networks, and
%   Z.center is [mean(Z.mean_b) mean(Z.mean_d)]. Z.x and Z.y, both 1 x n, are
%   each network's mean birth and mean death less the centre.
%
%   [Z, S] = WS_EMBED(C) also gives S.x and S.y, divided by their standard
%   deviations (divisor n; 0 where that is 0), and S.deviation = hypot(S.x, S.y).
%
%   Example:
%     [Z, S] = WS_embed({randcorr(8), randcorr(8), randcorr(8)});
%     S.deviation
%
%   See also WS_EMBED_DISPLAY, WS_MEAN.

phstat_check.required('WS_embed', nargin, 'C');
[Z, S] = phstat_mex('WS_embed', nargout, C, varargin{:});
end
