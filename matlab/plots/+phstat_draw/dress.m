function dress(xtext, ytext, heading)
%DRESS   Label the current axes and give them the toolbox's look.

set(gca(), 'Box', 'on', 'FontSize', 10, 'Layer', 'top');
xlabel(xtext);
ylabel(ytext);
if nargin > 2
    title(heading);
end
end
