function is_first = first_time(key)
%FIRST_TIME   Whether KEY is new since PHSTAT_SETUP, which calls this without a key to forget them all.
%   The keys are kept with the root object, because scripts that start with CLEAR ALL empty persistent variables.

seen = {};
if nargin > 0
    if isappdata(0, 'phstat_seen')
        seen = getappdata(0, 'phstat_seen');
    end
    is_first = ~any(strcmp(key, seen));
    seen = union(seen, {key});
end
setappdata(0, 'phstat_seen', seen);
end
