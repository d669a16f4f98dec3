function b = PH_diagram_betti(P, thresholds, varargin)
%PH_DIAGRAM_BETTI   Betti curves of persistence diagrams.
%   B = PH_DIAGRAM_BETTI(P, THRESHOLDS) has one row for each diagram of the cell P
%   (or for the one diagram P). It counts the bars with birth <= t < death for
%   each t in THRESHOLDS, or for superlevel sets those with birth >= t > death.
%
%   Example:
%     b = PH_diagram_betti(PH_persistence(rand(30, 2), 1), 0:0.1:0.5)
%
%   See also PH_PERSISTENCE, PH_BOUNDARY_BETTI.

phstat_check.required('PH_diagram_betti', nargin, 'P', 'thresholds');
b = phstat_mex('PH_diagram_betti', nargout, P, thresholds, varargin{:});
end
