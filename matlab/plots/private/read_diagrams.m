function [list, ends, span] = read_diagrams(name, P)
%READ_DIAGRAMS   One diagram or a cell of them as a checked cell, where to draw deaths at -Inf and at Inf, and the axis
%   range.

if ~iscell(P)
    P = {P};
end
list = cellfun(@(bars) phstat_check.numbers(name, 'a diagram', bars, 2, 'infinite'), P(:), 'UniformOutput', false);
values = vertcat(zeros(0, 2), list{:});
if any(isinf(values(:, 1)))
    error('phstat:nonfinite', '%s: only a death may be infinite', name);
end
span = phstat_draw.limits(values, 0.05);
ends = span + [-0.03 0.03] * diff(span);
span = span + [-0.09 0.09] * diff(span) .* [any(values(:) == -Inf), any(values(:) == Inf)];
end
