function S = PH_rips(X, k, e, varargin)
%PH_RIPS   Vietoris-Rips complex of a point cloud.
%   S = PH_RIPS(X, K, E) takes one point in each row of X. S is a (K+1) x 2 cell.
%   S{m,1} lists all sets of m points that are pairwise at most E apart, one in
%   each row, with ascending nodes and in lexicographic order. S{m,2} holds their
%   diameters. An empty level is []. The cost follows the size of the result.
%
%   S = PH_RIPS(D, K, E, 'Input', 'distance') takes a distance matrix, or a
%   condensed vector as from PDIST. Inf is no edge. A zero is a distance of 0, also
%   in a sparse matrix, which may hold an entry on either side of its diagonal.
%   PH_PERSISTENCE takes an absent entry as no edge, so absent ones draw a warning.
%
%   S = PH_RIPS(..., 'Distance', NAME) takes the distances of PH_PERSISTENCE.
%
%   Example:
%     S = PH_rips(rand(30, 3), 3, 0.35)
%
%   See also PH_BOUNDARY, PH_RIPS_DISPLAY, PH_PERSISTENCE, PH_GRAPH.

phstat_check.required('PH_rips', nargin, 'X', 'k', 'e');
S = phstat_mex('PH_rips', nargout, X, k, e, varargin{:});
end
