function S = PH_connectivity2simplex(C, tau, maxDim, varargin)
%PH_CONNECTIVITY2SIMPLEX   Clique complex of a thresholded network.
%   S = PH_CONNECTIVITY2SIMPLEX(C, TAU, MAXDIM) is a row cell of the nodes, the
%   edges with C > TAU, and their cliques up to dimension MAXDIM.
%
%   The edges are ordered by second node and then by first, unlike those of the
%   other builders. Use HODGE_VEC(Y, S), not HODGE_VEC(Y), to put a flow on them.
%
%   Example:
%     S = PH_connectivity2simplex(randcorr(12), 0.1, 2)
%
%   See also PH_BOUNDARY, HODGE_VEC, HODGE_2SKELETON.

phstat_check.required('PH_connectivity2simplex', nargin, 'C', 'tau', 'maxDim');
S = phstat_mex('PH_connectivity2simplex', nargout, C, tau, maxDim, varargin{:});
end
