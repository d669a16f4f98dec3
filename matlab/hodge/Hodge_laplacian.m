function L = Hodge_laplacian(B, varargin)
%HODGE_LAPLACIAN   Hodge Laplacian of the edges.
%   L = HODGE_LAPLACIAN(B) is the sparse matrix B{1}'*B{1} + B{2}*B{2}'.
%
%   L = HODGE_LAPLACIAN(B(1)) leaves out the triangles, as PH-STAT's function always
%   does. A script that adds B{2}*B{2}' itself must pass B(1), or counts them twice.
%   So the first call with triangles after PHSTAT_SETUP warns (phstat:corrected).
%
%   Example:
%     L = full(Hodge_laplacian(PH_boundary(Hodge_2Skeleton(ones(3)))))
%
%   See also PH_HODGE, HODGE_DIFFUSION, HODGE_HARMONIC.

phstat_check.required('Hodge_laplacian', nargin, 'B');
L = phstat_mex('Hodge_laplacian', nargout, B, varargin{:});
if iscell(B) && numel(B) > 1 && nnz(B{2}) > 0 && phstat_host.first_time('Hodge_laplacian')
    warning('phstat:corrected', ['Hodge_laplacian: L includes B{2}*B{2}'', which PH-STAT leaves out. If your ' ...
                                 'script adds that term itself, call Hodge_laplacian(B(1)). This is said once.']);
end
end
