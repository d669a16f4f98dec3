function R = WS_merge(parts, varargin)
%WS_MERGE   The result of a whole run, from those of its shards.
%   R = WS_MERGE(PARTS) takes the results of all shards of one WS_TEST, WS_LOCALIZE or
%   WS_COVARIANCE_TEST, in any order, as a cell or a struct array. R is what one call
%   without 'Shard' gives. All shards need the same data, options and 'Seed'.
%
%   An element of the cell may be the name of a MAT-file that holds one such result.
%   PARTS may also be one pattern, such as 'results/part_*.mat'.
%
%   A missing, repeated or foreign part is an error that names it.
%
%   Example:
%     x = randn(30, 1);
%     run = @(k) WS_test((x - x').^2, (1:30) > 15, 'Seed', 1, 'Shard', [k 2]);
%     WS_report(WS_merge({run(1), run(2)}))
%
%   See also WS_TEST, WS_LOCALIZE, WS_REPORT.

phstat_check.required('WS_merge', nargin, 'parts');
if isstruct(parts)
    parts = num2cell(parts);
elseif phstat_check.istext(parts)
    parts = matching_files(char(parts));
elseif isa(parts, 'string')
    parts = cellstr(parts);
elseif ~iscell(parts)
    error('phstat:type', 'WS_merge: parts is of class %s; it must be a cell of results or of file names', class(parts));
end
names = cell(size(parts));
for k = 1:numel(parts)
    names{k} = sprintf('part %d', k);
    if phstat_check.istext(parts{k})
        names{k} = char(parts{k});
        parts{k} = stored_result(names{k});
    end
end
R = phstat_mex('WS_merge', nargout, parts, 'Names', names, varargin{:});
end

function files = matching_files(pattern)
files = phstat_host.matching(pattern);
if isempty(files)
    error('phstat:file', 'WS_merge: no file matches ''%s''', pattern);
end
end

function R = stored_result(file)
% The one result of a test in a file, whatever its name. A file from SAVE with '-struct' holds the fields themselves.
try
    stored = load(file);
catch cause
    error('phstat:file', 'WS_merge: cannot read ''%s'': %s', file, cause.message);
end
candidates = {stored};
if isstruct(stored)
    candidates = [candidates; struct2cell(stored)];
end
is_result = cellfun(@(value) isstruct(value) && isscalar(value) && all(isfield(value, {'count', 'draws'})), candidates);
if nnz(is_result) ~= 1
    error('phstat:file', 'WS_merge: ''%s'' holds %d results of tests; it must hold one', file, nnz(is_result));
end
R = candidates{is_result};
end
