function record_call(inputs, outputs, draw, failure, caution)
%RECORD_CALL   Append a call of the gateway to the file that the variable PHSTAT_RECORD names.
%   Calls whose inputs the gateway would hand back to the toolbox to convert are left out.

if is_plain(inputs)
    id = fopen(getenv('PHSTAT_RECORD'), 'a');
    put(id, {inputs, outputs, draw, failure, caution});
    fclose(id);
end
end

function yes = is_plain(value)
if isstruct(value)
    yes = isscalar(value) && is_plain(struct2cell(value));
elseif iscell(value)
    yes = all(cellfun(@is_plain, value(:)));
elseif ischar(value)
    yes = size(value, 1) <= 1;
else
    yes = (isnumeric(value) || islogical(value)) && isreal(value);
end
end

function put(id, value)
% The class, whether it is sparse, the number of items, the dimensions, a sparse matrix's indices, and the items.
% Each field of a struct follows its name.
kinds = {'cell', 'struct', 'logical', 'char', 'void', 'double', 'single', 'int8', 'uint8', 'int16', 'uint16', ...
         'int32', 'uint32', 'int64', 'uint64'};
[items, indices] = deal(value, []);
if issparse(value)
    [i, j, items] = find(value);
    indices = [0; cumsum(accumarray(j(:), 1, [size(value, 2), 1])); i(:) - 1];
elseif ischar(value) && any(value > 127)
    % MATLAB holds a text in UTF-16.
    items = typecast(unicode2native(value, 'UTF-16LE'), 'uint16');
    value = blanks(numel(items));
elseif isstruct(value)
    items = [fieldnames(value), struct2cell(value)]';
end
count = numel(items) / (1 + isstruct(value));
fwrite(id, [find(strcmp(class(value), kinds)), issparse(value), count, ndims(value), size(value), indices'], 'uint64');
if iscell(items)
    cellfun(@(item) put(id, item), items);
else
    fwrite(id, full(items), regexprep(class(value), {'logical', 'char'}, {'uint8', 'uint16'}));
end
end
