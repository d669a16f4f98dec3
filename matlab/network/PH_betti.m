function [beta, largest] = PH_betti(C, thresholds, varargin)
%PH_BETTI   Betti curves of a graph filtration.
%   BETA = PH_BETTI(C, THRESHOLDS) describes the graph with the edges C > t for
%   each t in THRESHOLDS: BETA.zero counts its components and BETA.one its
%   independent cycles. A stack gives one row for each network. C is read in
%   place, also if it is single or sparse.
%
%   BETA = PH_BETTI(C) uses min(C(:)):0.01:max(C(:)), over the finite entries.
%   That suits correlations. It warns if they number under 3 or over 1e5.
%
%   [BETA, LARGEST] = PH_BETTI(...) also counts the largest component's nodes.
%
%   Example:
%     beta = PH_betti(randcorr(10), -0.5:0.25:0.5)
%
%   See also PH_BETTI_DISPLAY, PH_BETTI_TEST, WS_DECOMPOSE.

phstat_check.required('PH_betti', nargin, 'C');
if nargin < 2
    thresholds = [];
elseif phstat_check.istext(thresholds)
    [thresholds, varargin] = deal([], [{thresholds}, varargin]);
end
if isnumeric(thresholds) && isequal(size(thresholds), [0 0])
    % The host's own colon makes them, so they equal, bit for bit, what a script plots the curves against.
    [low, high] = phstat_mex('PH_betti/phstat_weight_range', 2, C, varargin{:});
    thresholds = low:0.01:high;
end
[beta, largest] = phstat_mex('PH_betti', nargout, C, thresholds, varargin{:});
end
