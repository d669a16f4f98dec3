function [coord, H] = PH_rips_display(X, S, varargin)
%PH_RIPS_DISPLAY   Draw a simplicial complex.
%   PH_RIPS_DISPLAY(X, S) draws the nodes, edges, yellow triangles and blue
%   tetrahedra of the complex S in a new figure. X has the place of each node, in
%   2 or 3 columns, or is [] for an automatic layout.
%
%   COORD = PH_RIPS_DISPLAY(X, S) returns the places.
%
%   Options: 'Parent', the axes or figure to draw in; 'Names', one for each node;
%   'Cycle', one to highlight, from WS_CYCLES or PH_PERSISTENCE. A last output H
%   holds the handles.
%
%   Example:
%     X = rand(40, 2);
%     PH_rips_display(X, PH_rips(X, 3, 0.2));
%
%   See also PH_RIPS, PH_BOUNDARY_DISPLAY, DIGRAPH_PLOT.

name = 'PH_rips_display';
phstat_check.required(name, nargin, 'X', 'S');
options = phstat_check.options(name, {'Parent', 'Names', 'Cycle'}, varargin);
if ~iscell(S) || ~ismatrix(S)
    error('phstat:type', '%s: S must be a cell of nodes, edges, triangles and so on', name);
elseif size(S, 1) > 1 || (numel(S) == 2 && isnumeric(S{2}) && iscolumn(S{2}) && ~any(S{2}))
    S = S(:, 1:min(end, 1));
end
levels = [reshape(S(1:min(end, 4)), 1, []), cell(1, 4 - min(numel(S), 4))];
for k = 1:4
    level = phstat_check.numbers(name, sprintf('S{%d}', k), levels{k}, 'matrix', 'any');
    if k == 1 && isrow(level)
        level = level';
    end
    levels{k} = level(:, 1:min(end, k));
end
[places, view] = phstat_draw.simplices(name, X, levels, false, options);
phstat_draw.cycle(places, read_cycle(name, options.Cycle, size(places, 1)));
if nargout > 0
    [coord, H] = deal(places, phstat_draw.handles(view));
end
end
