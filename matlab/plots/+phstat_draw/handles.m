function found = handles(view)
%HANDLES   What a plot drew on the axes that CANVAS gave it: a struct with figure, axes, and a field for each kind of
%   object, which is named as their Tag.

found = struct('figure', gcf(), 'axes', view.axes);
objects = findobj(view.axes);
for object = reshape(flipud(objects(~ismember(objects, view.before))), 1, [])
    tag = get(object, 'Tag');
    if isfield(found, tag)
        found.(tag)(end + 1) = object;
    elseif isvarname(tag)
        found.(tag) = object;
    end
end
end
