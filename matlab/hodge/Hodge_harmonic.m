function Phi0 = Hodge_harmonic(B, varargin)
%HODGE_HARMONIC   Orthonormal basis of the harmonic flows.
%   PHI0 = HODGE_HARMONIC(B) spans the kernel of HODGE_LAPLACIAN(B), with one row
%   for each edge and one column for each hole. The harmonic part of a flow X is
%   PHI0*(PHI0'*X). The basis is one of many; its columns are not localised.
%
%   Example:
%     Phi0 = Hodge_harmonic(PH_boundary({(1:3)', [1 2; 1 3; 2 3]}))
%
%   See also HODGE_DECOMPOSE, HODGE_LAPLACIAN.

phstat_check.required('Hodge_harmonic', nargin, 'B');
Phi0 = phstat_mex('Hodge_harmonic', nargout, B, varargin{:});
end
