function list = names(name, what, value, count, each, default)
%NAMES   The option WHAT as a column cell of COUNT texts, one for EACH thing. It may be a cell of texts or numbers, a
%   char matrix, a string or categorical array, or numbers. If it is empty, DEFAULT is returned.

if isempty(value)
    list = default;
    return
end
if isa(value, 'string') || isa(value, 'categorical') || ischar(value)
    value = cellstr(value);
elseif isnumeric(value) || islogical(value)
    value = num2cell(phstat_check.numbers(name, what, value, 'vector'));
end
is_name = @(item) ((isnumeric(item) || islogical(item)) && isscalar(item)) || phstat_check.istext(item) || ...
                  isequal(item, '');
if ~iscell(value) || ~all(cellfun(is_name, value(:)))
    error('phstat:type', '%s: %s must be texts or numbers, one for each of the %s', name, what, each);
end
phstat_check.same_length(name, what, numel(value), count, each);
list = cellfun(@as_text, value(:), 'UniformOutput', false);
end

function text = as_text(item)
if isnumeric(item) || islogical(item)
    item = num2str(full(item));
end
text = char(item);
end
