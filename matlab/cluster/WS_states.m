function S = WS_states(labels, subject, varargin)
%WS_STATES   How each subject moves through the states of its sliding windows.
%   S = WS_STATES(LABELS, SUBJECT) takes the state of each window, from WS_KMEANS, and
%   its subject, from WS_CONNECTIVITY. Without SUBJECT, all windows are of one. Each
%   subject's windows are taken in their order, wherever they stand.
%
%     S.subjects     the label of each row, in sorted order
%     S.occupancy    subjects x k: the share of windows in each state
%     S.dwell        subjects x k: the mean length of a stay, in windows; 0 if none
%     S.transitions  k x k x subjects: the steps from the state of the row to that of
%                    the column; the diagonal counts those that stay
%
%   Example:
%     [W, subject] = WS_connectivity(randn(100, 6, 3), 'Window', 30, 'Step', 10);
%     S = WS_states(WS_kmeans(W, 2), subject)
%
%   See also WS_CONNECTIVITY, WS_KMEANS, WS_LOCALIZE.

phstat_check.required('WS_states', nargin, 'labels');
if nargin < 2
    subject = [];
end
S = phstat_mex('WS_states', nargout, labels, subject, varargin{:});
end
