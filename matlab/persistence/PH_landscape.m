function L = PH_landscape(P, t, k, varargin)
%PH_LANDSCAPE   Persistence landscapes.
%   L = PH_LANDSCAPE(P, T, K) is K x numel(T) for the diagram P. Row m is the m-th
%   largest of max(0, min(t - birth, death - t)) over the bars. K is 1 by default.
%
%   For a cell of diagrams, each row of L is one diagram's L(:)', ready for
%   WS_LOCALIZE with 'By', 'column'.
%
%   Example:
%     L = PH_landscape([0 4; 1 3], 0:0.5:4, 2)
%
%   See also PH_IMAGE, PH_DIAGRAM_BETTI, WS_LOCALIZE.

phstat_check.required('PH_landscape', nargin, 'P', 't');
if nargin < 3
    k = [];
end
L = phstat_mex('PH_landscape', nargout, P, t, k, varargin{:});
end
