function draw_overview(file)
%DRAW_OVERVIEW   Draw the README's figure into a PNG file. It needs phstat and the examples on the path.

rng(1);
WS_test_display(WS_test(modular_networks(116, 5, 20), modular_networks(116, 4, 25)));
left = pixels();
X = rand(70, 2);
PH_rips_display(X, PH_rips(X, 3, 0.16));
imwrite([left, pixels()], file);
end

function picture = pixels()
file = [tempname() '.png'];
set(gcf(), 'Position', [0 0 660 480]);
print(gcf(), file, '-dpng', '-r96');
picture = imread(file);
delete(file);
end
