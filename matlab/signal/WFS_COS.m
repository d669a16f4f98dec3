function varargout = WFS_COS(varargin)
%WFS_COS   Heat-kernel smoothing by a weighted cosine series.
%   [FIT, BETA] = WFS_COS(Y, X, K, SIGMA) smooths each column of Y, sampled at
%   the points X in [0, 1]. BETA, with K+1 rows, is the least-squares fit of
%   least norm in the basis sqrt(2)*cos(pi*l*X), l = 0..K. FIT is that series
%   with term l multiplied by exp(-l^2*pi^2*SIGMA).
%
%   Example:
%     x = linspace(0, 1, 101)';
%     fit = WFS_COS(sin(6 * x) + 0.1 * randn(101, 1), x, 20, 0.001);
%
%   See also PH_MORSE1D.

[varargout{1:max(nargout, 1)}] = phstat_mex('WFS_COS', varargin{:});
end
