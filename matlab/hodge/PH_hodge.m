function H = PH_hodge(B, varargin)
%PH_HODGE   Hodge Laplacians.
%   H = PH_HODGE(B) is a column cell with one Laplacian for each boundary matrix:
%   H{1} = B{1}*B{1}', and H{k+1} = B{k}'*B{k} + B{k+1}*B{k+1}'. They are sparse
%   if B is.
%
%   Example:
%     H = PH_hodge(PH_boundary(PH_rips(rand(20, 2), 2, 0.3)));
%
%   See also PH_HODGE_BETTI, HODGE_LAPLACIAN, PH_BOUNDARY.

phstat_check.required('PH_hodge', nargin, 'B');
H = phstat_mex('PH_hodge', nargout, B, varargin{:});
end
