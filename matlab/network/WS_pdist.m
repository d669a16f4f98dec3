function D = WS_pdist(W, distance, varargin)
%WS_PDIST   Squared distances among networks, by one of several measures.
%   D = WS_PDIST(W, DISTANCE) is the n x n matrix for a stack of n networks:
%
%     'D01'       That of WS_PDIST2, and the default; 'D0' and 'D1' are its parts. It
%                 is mostly the difference in mean weight, and is blind to which
%                 region is which.
%     'rank'      D01 after each network's m edges are replaced by their mid-ranks
%                 over m. It is blind to any increasing change of the weights, and
%                 so sees topology alone, such as the number of modules.
%     'linkage'   The largest difference between the two matrices of WS_LINKAGE,
%                 squared: the Gromov-Hausdorff distance of Lee et al. (2011). It
%                 knows which region is which, and is blind to cycles.
%     'edges'     The sum of squared differences over the edges: no topology, as a
%                 baseline.
%
%   WS_TEST takes the same words as 'Distance'. Choose one before you see p-values.
%
%   Example:
%     A = randcorr(8);
%     D = WS_pdist(cat(3, A, exp(A), randcorr(8)), 'rank')
%
%   See also WS_TEST, WS_PDIST2, WS_LINKAGE, WS_KMEANS.

phstat_check.required('WS_pdist', nargin, 'W');
if nargin < 2
    distance = [];
end
D = phstat_mex('WS_pdist', nargout, W, distance, varargin{:});
end
