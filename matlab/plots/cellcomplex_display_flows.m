function varargout = cellcomplex_display_flows(varargin)
%CELLCOMPLEX_DISPLAY_FLOWS   Draw a flow on a cell complex.
%   CELLCOMPLEX_DISPLAY_FLOWS(S, FLOW) draws arrows between S.nodes on the current
%   axes, coloured by the size of the flow. FLOW has one value for each row of
%   S.edges, or rows [i j value]. A negative value runs against its edge.
%
%   CELLCOMPLEX_DISPLAY_FLOWS(S, FLOW, VMIN, VMAX) sets the ends of the colour
%   scale; by default they are 0 and the largest size.
%
%   Example:
%     S = struct('nodes', [0 0; 1 0; 1 1; 0 1], 'edges', [1 2; 2 3; 3 4; 4 1]);
%     cellcomplex_display(S);
%     cellcomplex_display_flows(S, [1 2 -1 0.5])
%
%   See also CELLCOMPLEX_DISPLAY, HODGE_DECOMPOSE.

name = 'cellcomplex_display_flows';
[S, flow, ends{1:2}] = phstat.padded(name, varargin, 2, nargout, 0);
[nodes, edges] = phstat.cell_graph(name, S);
flow = phstat.numbers(name, 'flow', flow, 'matrix');
if size(flow, 2) == 3 && ~(isrow(flow) && size(edges, 1) == 3)
    [edges, flow] = deal(phstat.indices(name, 'flow(:, 1:2)', flow(:, 1:2), 2, size(nodes, 1)), flow(:, 3));
end
flow = phstat.numbers(name, 'flow', flow, 'vector');
phstat.same_length(name, 'flow', numel(flow), size(edges, 1), 'edges');
span = [0, max([abs(flow); ~any(flow)])];
for k = find(~cellfun('isempty', ends))
    span(k) = phstat.numbers(name, 'a limit', ends{k}, 'scalar');
end
if span(1) > span(2)
    error('phstat:value', '%s: vmin is %g and vmax is %g; vmin must not be the larger', name, span);
end
span = phstat.limits(span, 0);
phstat.arrows(nodes, edges, flow, min(abs(flow) / max(abs(span)), 1));
phstat.draw_graph(nodes, zeros(0, 2));
phstat.flow_scale(span);
varargout = {};
end
