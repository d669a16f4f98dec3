function labels = codes(name, labels)
%CODES   Labels that are text or categories as numbers, in sorted order. Anything else is returned as it is.

if isa(labels, 'string') || isa(labels, 'categorical')
    if any(ismissing(labels(:)))
        error('phstat:groups', '%s: a label is missing; every subject needs one', name);
    end
    labels = cellstr(labels);
elseif ischar(labels) && isvector(labels)
    labels = num2cell(labels);
end
if iscellstr(labels) && ~isempty(labels)
    if any(cellfun('size', labels(:), 1) > 1) || any(cellfun('ndims', labels(:)) > 2)
        error('phstat:groups', '%s: a label has several rows; each must be one row of text', name);
    end
    [~, ~, numbers] = unique(labels(:));
    labels = reshape(numbers, size(labels));
end
end
