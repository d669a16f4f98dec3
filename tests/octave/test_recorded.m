function tests = test_recorded()
%TEST_RECORDED   The recorded answers of tests/fixtures.

tests = localfunctions();
end

function every_case_matches()
files = glob(repository('tests', 'fixtures', '*', '*.mat'))';
assert(numel(files) >= 165);
for file = files
    saved = load(file{1});
    [~, name] = fileparts(fileparts(file{1}));
    [inputs, wanted] = deal(series_(saved, 'in'), series_(saved, 'out'));
    found = cell(size(wanted));
    [found{:}] = feval(name, inputs{:});
    assert(~isempty(wanted) && agree_(found, wanted, saved), '%s differs', file{1});
end
end

function values = series_(saved, stem)
numbers = regexp(fieldnames(saved), ['(?<=^' stem ')\d+'], 'match', 'once');
values = arrayfun(@(k) value_(saved, sprintf('%s%d', stem, k)), 1:max(str2double(numbers)), 'UniformOutput', false);
end

function value = value_(saved, key)
fields = regexp(fieldnames(saved), ['(?<=^' key '__).+'], 'match', 'once');
fields = regexprep(fields(~cellfun('isempty', fields)), '_(cell|\d+)$', '');
fields = unique(fields);
if ~isempty(fields)
    value = cell2struct(cellfun(@(field) value_(saved, [key '__' field]), fields, 'UniformOutput', false), fields);
elseif isfield(saved, [key '_text'])
    value = char(saved.([key '_text']));
elseif isfield(saved, [key '_cell'])
    shape = saved.([key '_cell']);
    items = arrayfun(@(k) value_(saved, sprintf('%s_%d', key, k)), 1:prod(shape), 'UniformOutput', false);
    value = reshape(items, shape);
elseif isfield(saved, [key '_sparse'])
    [shape, entries] = deal(saved.([key '_sparse']), reshape(saved.([key '_ijv']), [], 3));
    value = sparse(entries(:, 1), entries(:, 2), entries(:, 3), shape(1), shape(2));
else
    value = saved.(key);
end
end

function yes = agree_(found, wanted, saved)
yes = strcmp(class(found), class(wanted)) && issparse(found) == issparse(wanted);
is_blank = isnumeric(wanted) && ~issparse(wanted) && isempty(wanted) && isempty(found);
if ~yes || is_blank
    return
elseif ~isequal(size(found), size(wanted))
    yes = false;
elseif iscell(wanted)
    yes = all(cellfun(@(a, b) agree_(a, b, saved), found(:), wanted(:)));
elseif isstruct(wanted)
    yes = all(cellfun(@(field) agree_(found.(field), wanted.(field), saved), fieldnames(wanted)));
else
    [found, wanted] = deal(full(found(:)), full(wanted(:)));
    scale = abs(wanted);
    if ~isfield(saved, 'entrywise')
        scale = max([1; scale(isfinite(scale))]);
    end
    yes = all(found == wanted | (isfinite(wanted) & abs(found - wanted) <= saved.tol * scale));
end
end
