function files = function_signatures(action)
%FUNCTION_SIGNATURES   The functionSignatures.json of each folder, from which MATLAB completes calls.
%   FILES has a path and its text in each row. With 'write' they are also written; `make signatures` does that.
%   Parameters are read from each function's first lines. Options and their values come from the library's table, or
%   for a function that is plain .m from the list that it gives to PHSTAT_CHECK.OPTIONS.

table = phstat_mex('phstat_describe');
table = [table{:}];
paths = [glob(repository('matlab', '*.m')); glob(repository('matlab', '[a-z]*', '*.m'))];
[folders, names] = cellfun(@fileparts, paths, 'UniformOutput', false);
entries = cellfun(@(name, file) entry(name, fileread(file), table), names, paths, 'UniformOutput', false);
files = cell(0, 2);
for folder = unique(folders)'
    text = strjoin([{'"_schemaVersion": "1.0.0"'}; entries(strcmp(folders, folder{1}))]', sprintf(',\n'));
    files(end + 1, :) = {fullfile(folder{1}, 'functionSignatures.json'), sprintf('{\n%s\n}\n', text)}; %#ok<AGROW>
    if nargin > 0 && strcmp(action, 'write')
        id = fopen(files{end, 1}, 'w');
        fprintf(id, '%s', files{end, 2});
        fclose(id);
    end
end
end

function text = entry(name, code, table)
parameters = setdiff(regexp(regexp(code, '\(.*?\)', 'match', 'once'), '\w+', 'match'), {'varargin'}, 'stable');
required = quoted_words(regexp(code, 'phstat_check\.required\(.*?nargin.*?\);', 'match', 'once'));
inputs = {};
for parameter = parameters
    kinds = {'ordered', 'required'};
    kind = kinds{1 + any(strcmp(parameter{1}, required))};
    inputs{end + 1} = sprintf('{"name": "%s", "kind": "%s"}', parameter{1}, kind); %#ok<AGROW>
end
listed = quoted_words(regexp(code, 'phstat_check\.options\([^{]*\{[^}]*', 'match', 'once'));
options = struct('name', setdiff(listed, {name}, 'stable'), 'choices', {{}}, 'internal', 0);
described = table(strcmp({table.name}, name));
if ~isempty(described) && ~strncmp(name, 'phstat', 6)
    options = [described.options{:}];
end
for option = reshape(options(~[options.internal]), 1, [])
    choices = '';
    if ~isempty(option.choices)
        choices = sprintf(', "type": ["char", "choices={%s}"]', strjoin(strcat('''', option.choices, ''''), ','));
    end
    inputs{end + 1} = sprintf('{"name": "%s", "kind": "namevalue"%s}', option.name, choices); %#ok<AGROW>
end
text = sprintf('"%s": {"inputs": [%s]}', name, strjoin(strcat({sprintf('\n  ')}, inputs), ','));
end

function words = quoted_words(code)
words = regexp(code, '(?<='')\w+(?='')', 'match');
end
