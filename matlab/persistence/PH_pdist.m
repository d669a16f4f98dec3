function [D, bound] = PH_pdist(diagrams, r, varargin)
%PH_PDIST   Distances among persistence diagrams.
%   D = PH_PDIST(DIAGRAMS, R) is the matrix of PH_WASSERSTEIN distances of order R
%   (default 2) among a cell of diagrams. R = Inf gives PH_BOTTLENECK distances.
%   The option 'Ground' is that of PH_WASSERSTEIN. If all diagrams have equally many
%   infinite bars, D is ready for WS_TEST(D, LABELS, 'Squared', false).
%
%   [D, BOUND] = PH_PDIST(..., 'Shortest', E) leaves out the bars shorter than E, such as
%   those of an image's noise, and is then far faster. No distance differs by more than
%   its BOUND from that of the whole diagrams.
%
%   Example:
%     D = PH_pdist({[0 1], [0 1.2; 1 1.1], []})
%
%   See also PH_WASSERSTEIN, PH_BOTTLENECK, WS_TEST.

phstat_check.required('PH_pdist', nargin, 'diagrams');
if nargin < 2
    r = [];
elseif phstat_check.istext(r)
    [r, varargin] = deal([], [{r}, varargin]);
end
[D, bound] = phstat_mex('PH_pdist', nargout, diagrams, r, varargin{:});
end
