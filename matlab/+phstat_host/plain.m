function value = plain(value)
%PLAIN   A char matrix, string array, categorical array or table in a form that the gateway can read.
%   Texts become a cell of texts, with '' where one is missing, and a table a cell of its columns. A categorical array
%   becomes a struct that keeps the order of its categories. Any other value is returned as it is.

if ischar(value)
    value = cellstr(value(:, :));
elseif isa(value, 'string')
    missing = ismissing(value);
    value = cellstr(value);
    value(missing) = {''};
    if isscalar(value)
        value = value{1};
    end
elseif isa(value, 'categorical')
    order = categories(value);
    [~, codes] = ismember(cellstr(value), order);
    value = struct('codes', codes .* ~ismissing(value), 'categories', {order});
elseif isa(value, 'table')
    value = struct2cell(table2struct(value, 'ToScalar', true))';
end
end
