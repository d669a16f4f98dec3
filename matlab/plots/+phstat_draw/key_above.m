function key_above(handles, labels)
%KEY_ABOVE   A legend inside the current axes, whose upper limit is raised so that it covers nothing.
%   One that would take half the axes stands beside them.

shown = ~cellfun('isempty', handles);
room = phstat_draw.extent();
is_one_line = sum(6 * cellfun('length', labels(shown)) + 45) < room(1);
share = (14 + 15 * max(nnz(shown) * ~is_one_line, 1)) / room(2);
if share > 0.5
    phstat_draw.key(handles, labels, 'Location', 'eastoutside');
    return
end
span = get(gca(), 'YLim');
set(gca(), 'YLim', [span(1), span(1) + diff(span) / (1 - share)]);
if is_one_line
    phstat_draw.key(handles, labels, 'Location', 'north', 'Orientation', 'horizontal');
else
    phstat_draw.key(handles, labels, 'Location', 'northeast');
end
end
