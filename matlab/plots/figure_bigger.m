function figure_bigger(points, varargin)
%FIGURE_BIGGER   Set the font size of the current axes.
%   FIGURE_BIGGER(POINTS) is for scripts that were published with PH-STAT.
%
%   Example:
%     plot(1:3);
%     figure_bigger(16)
%
%   See also PLOT_DISTRIBUTION.

phstat_check.required('figure_bigger', nargin, 'points');
phstat_check.at_most('figure_bigger', nargin, 1);
points = phstat_check.numbers('figure_bigger', 'points', points, 'scalar');
if points <= 0 || points > 1000
    error('phstat:value', 'figure_bigger: points is %g; it must be above 0 and at most 1000', points);
end
set(gca(), 'FontSize', points);
end
