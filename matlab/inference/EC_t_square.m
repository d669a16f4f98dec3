function EC = EC_t_square(u, a, sigma, nu, varargin)
%EC_T_SQUARE   Expected Euler characteristic of a t-field on a square.
%   EC = EC_T_SQUARE(U, A, SIGMA, NU) is the expected Euler characteristic of the
%   set above each threshold in U, for a t-field with NU degrees of freedom on a
%   square of side A, smoothed by a Gaussian kernel of bandwidth SIGMA. For high
%   thresholds it approximates the corrected p-value. NU may be Inf.
%
%   Example:
%     EC = EC_t_square([3 4 5], 1, 0.1, 20)
%
%   See also FDR.

phstat_check.required('EC_t_square', nargin, 'u', 'a', 'sigma', 'nu');
EC = phstat_mex('EC_t_square', nargout, u, a, sigma, nu, varargin{:});
EC = reshape(EC, size(u));
end
