function select(panel)
%SELECT   Make some axes current, without raising their figure or making it visible.

window = ancestor(panel, 'figure');
set(0, 'CurrentFigure', window);
set(window, 'CurrentAxes', panel);
end
