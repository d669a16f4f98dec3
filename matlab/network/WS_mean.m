function [b, d, M, v] = WS_mean(W, varargin)
%WS_MEAN   Topological mean of networks.
%   [B, D, M, V] = WS_MEAN(W) averages the sorted births (B, ascending) and
%   deaths (D, descending) of the stack W. M is a network that decomposes into
%   exactly these values; many do, so its nodes do not stand for those of W. V
%   is the mean squared distance, as in WS_PDIST2, of the networks to it.
%
%   Example:
%     [b, d, M, v] = WS_mean(cat(3, randcorr(4), randcorr(4)))
%
%   See also WS_KMEANS, WS_EMBED, WS_DECOMPOSE.

phstat_check.required('WS_mean', nargin, 'W');
[b, d, M, v] = phstat_mex('WS_mean', nargout, W, varargin{:});
end
