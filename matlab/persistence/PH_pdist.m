function D = PH_pdist(diagrams, r, varargin)
%PH_PDIST   Distances among persistence diagrams.
%   D = PH_PDIST(DIAGRAMS, R) is the matrix of PH_WASSERSTEIN distances of order R
%   (default 2) among a cell of diagrams. R = Inf gives PH_BOTTLENECK distances.
%   The option 'Ground' is that of PH_WASSERSTEIN. If all diagrams have equally many
%   infinite bars, D is ready for WS_TEST(D, LABELS, 'Squared', false).
%
%   Example:
%     D = PH_pdist({[0 1], [0 1.2; 1 1.1], []})
%
%   See also PH_WASSERSTEIN, PH_BOTTLENECK, WS_TEST.

phstat_check.required('PH_pdist', nargin, 'diagrams');
if nargin < 2
    r = [];
end
D = phstat_mex('PH_pdist', nargout, diagrams, r, varargin{:});
end
