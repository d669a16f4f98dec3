function Q = WS_quality(S, varargin)
%WS_QUALITY   Check a study for all that a reviewer would ask about.
%   WS_QUALITY(S) prints the counts, who was left out, the missing values of each
%   column, unequal lengths, identical and empty networks, and the subjects that are
%   far from the rest. Nobody is removed; to do that, give a test 'Rows'.
%
%   WS_QUALITY(S, 'By', COLUMN) adds the table of groups for a paper: n, and the mean
%   and SD or the counts of each other column. A subject counts once in a group.
%
%   Q = WS_QUALITY(...) also returns it all:
%
%     Q.rows, Q.subjects, Q.regions, Q.excluded, Q.volumes
%     Q.missing     the number of missing values in each column
%     Q.identical   groups of ids with the same data; Q.empty has those all zero
%     Q.isolated    each network's number of regions without an edge
%     Q.mean        each row's mean weight
%     Q.distance    the root mean square of its difference from the mean network
%     Q.outliers    the ids whose mean, or whose distance on a log scale, lies four
%                   robust SD from the median; Q.is_outlier marks their rows
%     Q.groups      the table of groups, as a cell of texts; Q.group numbers the rows
%     Q.text        what is printed
%
%   Example:
%     [files, subjects, cleanup] = write_study();    % in examples
%     WS_quality(WS_study(files, subjects), 'By', 'group')
%
%   See also WS_STUDY, WS_QUALITY_DISPLAY.

phstat_check.required('WS_quality', nargin, 'S');
found = phstat_mex('WS_quality', 1, S, varargin{:});
fprintf('%s', found.text);
if nargout > 0
    Q = found;
end
end
