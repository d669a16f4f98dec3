function varargout = PH_betti(varargin)
%PH_BETTI   Betti curves of a graph filtration.
%   BETA = PH_BETTI(C, THRESHOLDS) describes the graph with the edges C > t for
%   each t in THRESHOLDS: BETA.zero counts its components and BETA.one its
%   independent cycles. A stack gives one row for each network. C is read in
%   place, also if it is single or sparse.
%
%   BETA = PH_BETTI(C) uses min(C(:)):0.01:max(C(:)), over the finite entries.
%
%   [BETA, LARGEST] = PH_BETTI(...) also counts the largest component's nodes.
%
%   Example:
%     beta = PH_betti(randcorr(10), -0.5:0.25:0.5)
%
%   See also PH_BETTI_DISPLAY, PH_BETTI_TEST, WS_DECOMPOSE.

if nargin == 1 || (nargin > 1 && phstat.istext(varargin{2}))
    varargin = [varargin(1), {phstat.default_thresholds('PH_betti', varargin{1})}, varargin(2:end)];
end
[varargout{1:max(nargout, 1)}] = phstat_mex('PH_betti', varargin{:});
end
