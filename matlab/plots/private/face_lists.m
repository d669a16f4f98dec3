function lists = face_lists(S, field, by_rows)
%FACE_LISTS   One entry for each face of a cell complex, from S.faces.(FIELD); {} if there is no such field.
%   The field may be spread over a struct array, or be a cell, or (if BY_ROWS) a matrix with one face in each row.

lists = {};
if isfield(S, 'faces') && isstruct(S.faces) && isfield(S.faces, field)
    lists = {S.faces.(field)};
    if isscalar(lists) && iscell(lists{1})
        lists = lists{1};
    elseif isscalar(lists) && by_rows && isnumeric(lists{1}) && ismatrix(lists{1}) && ~isvector(lists{1})
        lists = num2cell(lists{1}, 2);
    end
    lists = lists(~cellfun('isempty', lists));
end
end
