function L = Hodge_laplacian(B, varargin)
%HODGE_LAPLACIAN   Hodge Laplacian of the edges.
%   L = HODGE_LAPLACIAN(B) is the sparse matrix B{1}'*B{1} + B{2}*B{2}'.
%
%   L = HODGE_LAPLACIAN(B(1)) leaves out the triangles.
%
%   Example:
%     L = full(Hodge_laplacian(PH_boundary(Hodge_2Skeleton(ones(3)))))
%
%   See also PH_HODGE, HODGE_DIFFUSION, HODGE_HARMONIC.

phstat_check.required('Hodge_laplacian', nargin, 'B');
L = phstat_mex('Hodge_laplacian', nargout, B, varargin{:});
end
