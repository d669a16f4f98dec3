function betti = PH_boundary_betti(B, varargin)
%PH_BOUNDARY_BETTI   Betti numbers from boundary matrices.
%   BETTI = PH_BOUNDARY_BETTI(B) is the row of Betti numbers over the reals in
%   the dimensions 0 to numel(B) - 1. B is a cell of full or sparse matrices with
%   B{k}*B{k+1} = 0. Ranks of whole-number matrices come from exact elimination.
%   To get the top dimension of a complex S too, append an empty level to S.
%
%   Example:
%     betti = PH_boundary_betti(PH_boundary({(1:3)', [1 2; 1 3; 2 3], []}))
%
%   See also PH_BOUNDARY, PH_HODGE_BETTI.

phstat_check.required('PH_boundary_betti', nargin, 'B');
betti = phstat_mex('PH_boundary_betti', nargout, B, varargin{:});
end
