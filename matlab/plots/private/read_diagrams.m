function [list, top, span] = read_diagrams(name, P)
%READ_DIAGRAMS   One diagram or a cell of them as a checked cell, where to draw infinite deaths, and the axis range.

if ~iscell(P)
    P = {P};
end
list = cellfun(@(bars) phstat_check.numbers(name, 'a diagram', bars, 2, 'infinite'), P(:), 'UniformOutput', false);
values = vertcat(zeros(0, 2), list{:});
if any(isinf(values(:, 1))) || any(values(:, 2) == -Inf)
    error('phstat:nonfinite', '%s: only a death may be infinite, and only +Inf', name);
end
span = phstat_draw.limits(values, 0.05);
top = span(2) + 0.03 * diff(span);
if any(isinf(values(:)))
    span(2) = top + 0.06 * diff(span);
end
end
