function varargout = PH_hodge_betti(varargin)
%PH_HODGE_BETTI   Betti numbers from Hodge Laplacians.
%   BETTI = PH_HODGE_BETTI(H) is the row of the kernel dimensions of the matrices
%   in the cell H. For a complex from this toolbox's builders the result is exact
%   and quick. For other Laplacians, weighted ones among them, it counts the
%   eigenvalues that vanish to rounding once the diagonal is scaled to 1.
%
%   Example:
%     betti = PH_hodge_betti(PH_hodge(PH_boundary(PH_rips(rand(20, 2), 2, 0.3))))
%
%   See also PH_HODGE, PH_BOUNDARY_BETTI.

[varargout{1:max(nargout, 1)}] = phstat_mex('PH_hodge_betti', varargin{:});
end
