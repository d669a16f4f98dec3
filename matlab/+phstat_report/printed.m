function [bytes, cause] = printed(draw)
%PRINTED   The PNG image of the figure that DRAW opens, which is never shown. The user's figures stay as they are.
%   If the host cannot draw or print, BYTES is empty and CAUSE says why.

[bytes, cause, file] = deal([], '', [tempname() '.png']);
before = {get(0, 'Children'), get(0, 'CurrentFigure'), get(0, 'DefaultFigureVisible'), ...
          warning('off', 'Octave:gnuplot-graphics')};
restore = onCleanup(@() put_back(file, before{:}));
set(0, 'DefaultFigureVisible', 'off');
try
    draw();
    print(gcf(), file, '-dpng', '-r110');
    id = fopen(file, 'r');
    bytes = fread(id, Inf, '*uint8');
    fclose(id);
catch failure
    if strncmp(failure.identifier, 'phstat:', 7)
        rethrow(failure);
    end
    cause = failure.message;
end
end

function put_back(file, figures, current, visible, warnings)
now = get(0, 'Children');
delete(now(~ismember(now, figures)));
set(0, 'DefaultFigureVisible', visible);
if ~isempty(current)
    set(0, 'CurrentFigure', current);
end
warning(warnings);
phstat_host.remove(file);
end
