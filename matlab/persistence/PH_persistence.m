function [P, E, C] = PH_persistence(X, k, varargin)
%PH_PERSISTENCE   Persistence diagrams of a Rips filtration.
%   P = PH_PERSISTENCE(X, K) takes one point in each row of X. P{d+1}, for d from
%   0 to K (default 1), has a row [birth death] for each bar of dimension d, by
%   birth and then death. End points are the distances themselves; Inf is a class
%   that never dies. Bars of zero length are left out.
%
%   [P, E] = PH_PERSISTENCE(...) also gives each bar a row [i j k l]: it starts
%   at the edge (i,j) and ends at (k,l). In dimension 0 it starts at the node
%   (i,i), and an infinite bar ends at (0,0).
%
%   [P, E, C] = PH_PERSISTENCE(...) also says where the bars are. C{d+1}{b}, for
%   d >= 1, is a cycle of bar b, with a simplex in each row and its coefficient
%   last. All of it is there at the birth, and it becomes a boundary at the death.
%   In dimension 1 it is a short simple loop wherever one is found.
%   PH_RIPS_DISPLAY draws it with the option 'Cycle'.
%
%     'Cycles'     How many of the longest bars of each dimension get a cycle;
%                  default 10. The others get [].
%     'Distance'   'euclidean' (default), 'cosine', 'correlation', 'cityblock' or
%                  'chebychev', as in PDIST.
%     'Input'      'distance' if X is a symmetric matrix of dissimilarities >= 0,
%                  or a condensed vector as from PDIST. Inf is no edge, and in a
%                  full matrix a zero is one. A sparse matrix lists the edges,
%                  on either side of its diagonal.
%     'Threshold'  Longer edges never enter. This saves time and memory.
%     'Field'      A prime for the coefficients; default 2.
%
%   Example:
%     t = 2 * pi * rand(40, 1);
%     P = PH_persistence([cos(t), sin(t)], 1);
%     P{2}
%
%   See also PH_PD_DISPLAY, PH_BARCODE_DISPLAY, PH_WASSERSTEIN, PH_RIPS.

phstat_check.required('PH_persistence', nargin, 'X');
if nargin < 2
    k = [];
end
[P, E, C] = phstat_mex('PH_persistence', nargout, X, k, varargin{:});
end
