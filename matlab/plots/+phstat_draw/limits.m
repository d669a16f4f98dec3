function span = limits(values, margin)
%LIMITS   An increasing pair around the finite VALUES, wider than them by the share MARGIN at each end.

values = min(max(values(isfinite(values)), -1e100), 1e100);
if isempty(values)
    values = [0 1];
end
span = [min(values(:)), max(values(:))];
if diff(span) <= 1e-12 * max(abs(span))
    span = span + [-0.5 0.5] * (abs(span(1)) + (span(1) == 0));
end
span = span + [-margin margin] * diff(span);
end
