function C = randcorr(p, varargin)
%RANDCORR   Random correlation matrix.
%   C = RANDCORR(P) is uniform over the P x P correlation matrices, so an entry
%   off the diagonal has variance 1/(P+1). P is a whole number, at least 2. The
%   seed comes from RAND, or from the option 'Seed'.
%
%   Example:
%     C = randcorr(4)
%
%   See also WS_DECOMPOSE, RNG.

phstat_check.required('randcorr', nargin, 'p');
C = phstat_mex('randcorr', nargout, p, varargin{:});
end
