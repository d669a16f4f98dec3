function unit = spacing(points)
%SPACING   A typical distance between neighbouring POINTS, by which arrows and traces are sized.

sample = points(unique(round(linspace(1, size(points, 1), min(size(points, 1), 50)))), :);
nearest = Inf(size(sample, 1), 1);
for k = 1:size(sample, 1)
    gaps = sqrt(sum((points - sample(k, :)).^2, 2));
    nearest(k) = min([gaps(gaps > 0); Inf]);
end
unit = 1;
if any(isfinite(nearest))
    unit = min(median(nearest(isfinite(nearest))), 0.4 * max(max(points, [], 1) - min(points, [], 1)));
end
end
