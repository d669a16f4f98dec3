function H = cellcomplex_display_flows(S, flow, vmin, vmax, varargin)
%CELLCOMPLEX_DISPLAY_FLOWS   Draw a flow on a cell complex.
%   CELLCOMPLEX_DISPLAY_FLOWS(S, FLOW) draws arrows between S.nodes on the current
%   axes, coloured by the size of the flow. FLOW has one value for each row of
%   S.edges, or rows [i j value]. A negative value runs against its edge.
%
%   CELLCOMPLEX_DISPLAY_FLOWS(S, FLOW, VMIN, VMAX) sets the ends of the colour
%   scale; by default they are 0 and the largest size.
%
%   Options: 'Parent', the axes or figure to draw in; 'Names', one for each node. H
%   holds the handles.
%
%   Example:
%     S = struct('nodes', [0 0; 1 0; 1 1; 0 1], 'edges', [1 2; 2 3; 3 4; 4 1]);
%     cellcomplex_display(S);
%     cellcomplex_display_flows(S, [1 2 -1 0.5])
%
%   See also CELLCOMPLEX_DISPLAY, HODGE_DECOMPOSE.

name = 'cellcomplex_display_flows';
phstat_check.required(name, nargin, 'S', 'flow');
if nargin < 3
    vmin = [];
end
if nargin < 4
    vmax = [];
end
[options, vmin, vmax] = phstat_check.options(name, {'Parent', 'Names'}, varargin, nargin - 2, vmin, vmax);
[nodes, edges] = read_cell_graph(name, S);
flow = phstat_check.numbers(name, 'flow', flow, 'matrix');
if size(flow, 2) == 3 && ~(isrow(flow) && size(edges, 1) == 3)
    [edges, flow] = deal(phstat_check.indices(name, 'flow(:, 1:2)', flow(:, 1:2), 2, size(nodes, 1)), flow(:, 3));
end
flow = phstat_check.numbers(name, 'flow', flow, 'vector');
phstat_check.same_length(name, 'flow', numel(flow), size(edges, 1), 'edges');
span = [0, max([abs(flow); ~any(flow)])];
ends = {vmin, vmax};
for k = find(~cellfun('isempty', ends))
    span(k) = phstat_check.numbers(name, 'a limit', ends{k}, 'scalar');
end
if span(1) > span(2)
    error('phstat:value', '%s: vmin is %g and vmax is %g; vmin must not be the larger', name, span(1), span(2));
end
span = phstat_draw.limits(span, 0);
names = phstat_check.names(name, 'Names', options.Names, size(nodes, 1), 'nodes', {});
view = phstat_draw.canvas(name, options.Parent, []);
phstat_draw.arrows(nodes, edges, flow, min(abs(flow) / max(abs(span)), 1));
phstat_draw.network(nodes, zeros(0, 2), names);
phstat_draw.flow_scale(span);
if nargout > 0
    H = phstat_draw.handles(view);
end
end
