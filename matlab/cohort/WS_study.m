function S = WS_study(files, varargin)
%WS_STUDY   Read a study's files, and join them to its table of subjects.
%   S = WS_STUDY(FILES, TABLE) takes a pattern with *, or a cell of paths, and the table
%   as a file, a struct of columns or a table. TABLE may be left out. Files are joined
%   to rows by the id in their path, whatever its sub- prefix and leading zeros, and
%   never by order. What is ambiguous is an error. Rows follow the table's order.
%
%     S.W, or S.X    the networks, p x p x n; for measures, subjects x regions
%     S.id, S.files, S.table   each row's id, its file, and its columns
%     S.regions, S.systems, S.coordinates   from the files' headers, or 'Regions'
%     S.volumes      the length of each series
%     S.excluded     the id and reason of each file, row and subject that is left out
%     S.dropped_regions, S.kind
%
%   WS_TEST, WS_LOCALIZE and WS_COVARIANCE_TEST take S with a formula. You may add
%   columns to S.table. S = WS_STUDY(..., NAME, VALUE) sets options:
%
%     'Kind'     'series', 'matrices' (either triangle or both), 'edges' (rows i j w)
%                or 'measures' (tables with a row for each subject, joined side by
%                side). It is recognised where only one fits.
%     'ID'       The column of ids, or a cell of columns: {'subject', 'session'}.
%     'Regions'  A count, names, or a table or file with the column name, and
%                optionally x, y, z and system. Where the files have names too,
%                these choose and order them.
%     'Time'     'rows' or 'columns', if no header, 'Regions' or varying length shows
%                along which side time runs.
%     'Volumes'  Keeps so many time points of each series; shorter ones are left out.
%     'Drop'     'subjects' or 'regions', where regions are constant or missing.
%     'Base'     0 or 1, the first region of edge lists that do not show it.
%
%   Series take the options of WS_CONNECTIVITY; with 'Window', a subject has a row for
%   each window. Those of WS_READ and WS_READ_TABLE apply too: 'Header' and 'Sheet' to
%   the table, and 'Variable' to the files.
%
%   Example:
%     [files, subjects, cleanup] = write_study();    % in examples
%     S = WS_study(files, subjects);
%     WS_report(WS_test(S, 'group + age + site'))
%
%   See also WS_QUALITY, WS_TEST, WS_LOCALIZE, WS_READ, WS_READ_TABLE.

phstat_check.required('WS_study', nargin, 'files');
if mod(numel(varargin), 2) == 0
    varargin = [{[]}, varargin];
end
for k = find(cellfun(@(value) isa(value, 'table'), varargin))
    varargin{k} = table2struct(varargin{k}, 'ToScalar', true);
end
S = phstat_mex('WS_study', nargout, files, varargin{:});
end
