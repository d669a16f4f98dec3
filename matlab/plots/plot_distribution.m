function H = plot_distribution(stat, bins, observed, range, color, varargin)
%PLOT_DISTRIBUTION   Histogram of a null distribution.
%   PLOT_DISTRIBUTION(STAT, BINS, OBSERVED, RANGE, COLOR) draws, on the current
%   axes, the share of STAT in each of BINS equal bins (default 50) over RANGE,
%   and a red dashed line at each value of OBSERVED. RANGE defaults to the
%   central 99% of STAT. BINS may also list the edges. Any argument but STAT may
%   be [] or left out.
%
%   Options: 'Parent', the axes or figure to draw in. H holds the handles.
%
%   Example:
%     plot_distribution(randn(1e4, 1), 40, 1.96)
%
%   See also WS_TRANSPOSITIONS, WS_TEST_DISPLAY.

name = 'plot_distribution';
phstat_check.required(name, nargin, 'stat');
if nargin < 2
    bins = [];
end
if nargin < 3
    observed = [];
end
if nargin < 4
    range = [];
end
if nargin < 5
    color = [];
end
[options, bins, observed, range, color] = phstat_check.options(name, {'Parent'}, varargin, ...
                                                               nargin - 1, bins, observed, range, color);
stat = phstat_check.numbers(name, 'stat', stat, 'matrix', 'any');
stat = reshape(stat(~isnan(stat)), [], 1);
observed = phstat_check.numbers(name, 'observed', observed, 'vector', 'infinite');
range = phstat_check.numbers(name, 'range', range, 'vector');
edges = phstat_check.numbers(name, 'bins', bins, 'vector');
color = read_color(name, color, [0.6 0.72 0.9]);
if isempty(range)
    sorted = sort(stat(isfinite(stat)));
    cut = floor(0.005 * numel(sorted));
    range = phstat_draw.limits(sorted(1 + cut:end - cut), 0);
end
if numel(range) ~= 2 || range(1) >= range(2) || any(diff(edges) <= 0)
    error('phstat:value', '%s: range must be [low high], and it and any edges must increase', name);
elseif numel(edges) < 2
    count = [phstat_check.indices(name, 'bins', edges, 'vector', 1e5); 50];
    edges = linspace(range(1), range(2), count(1) + 1)';
end
counts = histc([stat; NaN], edges); %#ok<HISTC>
counts(end - 1) = counts(end - 1) + counts(end);
view = phstat_draw.canvas(name, options.Parent, []);
phstat_draw.histogram_bars(edges, counts(1:end - 1) / max(numel(stat), 1), observed, color);
if nargout > 0
    H = phstat_draw.handles(view);
end
end
