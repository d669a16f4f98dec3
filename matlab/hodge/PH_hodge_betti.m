function betti = PH_hodge_betti(H, varargin)
%PH_HODGE_BETTI   Betti numbers from Hodge Laplacians.
%   BETTI = PH_HODGE_BETTI(H) is the row of the kernel dimensions of the matrices
%   in the cell H. For a clique complex, such as this toolbox builds, the result is
%   exact and quick, also if its simplices are weighted or reordered. For other
%   matrices it counts the eigenvalues that vanish to rounding once the diagonal is
%   scaled to 1, which is far slower on large complexes.
%
%   Example:
%     betti = PH_hodge_betti(PH_hodge(PH_boundary(PH_rips(rand(20, 2), 2, 0.3))))
%
%   See also PH_HODGE, PH_BOUNDARY_BETTI.

phstat_check.required('PH_hodge_betti', nargin, 'H');
betti = phstat_mex('PH_hodge_betti', nargout, H, varargin{:});
end
