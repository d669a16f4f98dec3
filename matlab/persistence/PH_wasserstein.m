function [d, M] = PH_wasserstein(P, Q, r, varargin)
%PH_WASSERSTEIN   Wasserstein distance between two persistence diagrams.
%   D = PH_WASSERSTEIN(P, Q, R) is the exact distance of order R >= 1 (default 2)
%   between diagrams with rows [birth death], under the Euclidean ground distance.
%   Points may match the diagonal. Infinite bars match each other in order of
%   birth; if their numbers differ, D is Inf.
%
%   [D, M] = PH_WASSERSTEIN(...) also gives the matching as rows [i j] of P and Q,
%   where 0 stands for the diagonal.
%
%   D = PH_WASSERSTEIN(..., 'Diagonal', false) matches the bars one to one.
%
%   D = PH_WASSERSTEIN(..., 'Ground', G) measures between points by the norm G: 1, 2
%   (default) or Inf.
%
%   Example:
%     [d, M] = PH_wasserstein([0 1; 2 2.1], [0 1.2])
%
%   See also PH_BOTTLENECK, PH_PDIST, PH_PERSISTENCE.

phstat_check.required('PH_wasserstein', nargin, 'P', 'Q');
if nargin < 3
    r = [];
end
[d, M] = phstat_mex('PH_wasserstein', nargout, P, Q, r, varargin{:});
end
