function [R, found] = image_study()
%IMAGE_STUDY   Two groups of simulated images: their diagrams, a test, and a picture of where they differ.
%   Every image has a dark ring. In the second group the ring has a gap, which shortens the life of its hole.

rng(1);
[x, y] = meshgrid(linspace(-1, 1, 48));
ring = exp(-((hypot(x, y) - 0.6) / 0.12).^2);
labels = repelem({'closed', 'open'}, 15);
[images, holes] = deal(cell(30, 1));
for k = 1:30
    gap = 0.4 * (k > 15) * exp(-((x - 0.6).^2 + y.^2) / 0.05);
    images{k} = conv2(randn(50), ones(3) / 30, 'valid') - ring .* (1 - gap);
    P = PH_morse(images{k});
    holes{k} = P{2};
end

R = WS_test(PH_pdist(holes), labels, 'Statistic', 'F', 'Squared', false, 'Permutations', 1e4);
WS_report(R);
levels = -1:0.05:0.4;
found = WS_localize(PH_landscape(holes, levels), labels, 'By', 'column');
WS_report(found, 'Names', levels);

figure('Color', 'w', 'Position', [100 100 1200 380]);
imagesc([images{1}, images{30}], 'Parent', subplot(1, 3, 1));
axis('image', 'off');
title('A closed and an open ring');
PH_PD_display(holes{30}, 'Parent', subplot(1, 3, 2));
WS_localize_display(found, 'Parent', subplot(1, 3, 3));
xlabel('Level of the first landscape, by number');
end
