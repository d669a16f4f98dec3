function [fit, beta] = WFS_COS(Y, x, k, sigma, varargin)
%WFS_COS   Heat-kernel smoothing by a weighted cosine series.
%   [FIT, BETA] = WFS_COS(Y, X, K, SIGMA) smooths each column of Y, sampled at
%   the points X in [0, 1]. BETA, with K+1 rows, is the least-squares fit of
%   least norm in the basis sqrt(2)*cos(pi*l*X), l = 0..K. FIT is that series
%   with term l multiplied by exp(-l^2*pi^2*SIGMA). Beyond [0, 1] the cosines
%   repeat, so such an X gives an aliased fit, and a warning.
%
%   Example:
%     x = linspace(0, 1, 101)';
%     fit = WFS_COS(sin(6 * x) + 0.1 * randn(101, 1), x, 20, 0.001);
%
%   See also PH_MORSE1D.

phstat_check.required('WFS_COS', nargin, 'Y', 'x', 'k', 'sigma');
[fit, beta] = phstat_mex('WFS_COS', nargout, Y, x, k, sigma, varargin{:});
end
