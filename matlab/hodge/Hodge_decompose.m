function [g, c, h, s, z] = Hodge_decompose(x, B, varargin)
%HODGE_DECOMPOSE   Hodge decomposition of edge flows.
%   [G, C, H] = HODGE_DECOMPOSE(X, B) splits the flow X, which has one value for
%   each column of B{1}, into orthogonal gradient, curl and harmonic parts. Each
%   is accurate to 1e-10 of norm(X), or there is a warning. X may hold one flow
%   in each column; they then share the set-up work.
%
%   [G, C, H, S, Z] = HODGE_DECOMPOSE(X, B) also gives the potentials of least
%   norm, with G = B{1}'*S and C = B{2}*Z. Z takes most of the time. Without
%   triangles, C is zero and Z is [].
%
%   X must be a flow, with a direction. If it comes from a symmetric matrix, such as
%   a correlation matrix, the parts change with the order of the regions; see
%   HODGE_VEC.
%
%   Example:
%     Y = [0 1 -2 0; -1 0 3 1; 2 -3 0 2; 0 -1 -2 0];
%     [g, c, h] = Hodge_decompose(Hodge_vec(Y), PH_boundary(Hodge_2Skeleton(Y)))
%
%   See also HODGE_VEC, HODGE_DIFFUSION, HODGE_HARMONIC, EDGEFLOW2DIGRAPH.

phstat_check.required('Hodge_decompose', nargin, 'x', 'B');
[g, c, h, s, z] = phstat_mex('Hodge_decompose', nargout, x, B, varargin{:});
end
