function keep_text(panels, before)
%KEEP_TEXT   Make HARMLESS the texts in PANELS, and in all of their figure that was not there BEFORE.

panels = panels(ishghandle(panels));
if isempty(panels) || ~phstat_host.isoctave()
    return
end
made = union(findall(panels, 'Type', 'text'), setdiff(findall(ancestor(panels(1), 'figure'), 'Type', 'text'), before));
for object = reshape(made, 1, [])
    text = cellstr(get(object, 'String'));
    safe = phstat_draw.harmless(text);
    if ~isequal(safe, text)
        set(object, 'String', char(safe));
    end
end
end
