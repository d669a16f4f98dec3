function scale(span, label, map)
%SCALE   Give the current axes a colour map over SPAN, with a labelled colour bar. The default map runs dark to
%   light.

if nargin < 3
    map = [0.27 0 0.33; 0.23 0.32 0.55; 0.13 0.57 0.55; 0.37 0.79 0.38; 0.99 0.91 0.14];
end
home = gca();
colormap(home, interp1(linspace(0, 1, size(map, 1)), map, linspace(0, 1, 64)'));
set(home, 'CLim', span);
ylabel(colorbar(), label, 'Interpreter', 'none');
set(ancestor(home, 'figure'), 'CurrentAxes', home);
end
