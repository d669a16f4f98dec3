function [coord, H] = PH_boundary_display(X, B, varargin)
%PH_BOUNDARY_DISPLAY   Draw a complex from its boundary matrices.
%   PH_BOUNDARY_DISPLAY(X, B) is as PH_RIPS_DISPLAY for the complex with the
%   boundary matrices B, and also marks the direction of each edge.
%
%   Options: 'Parent', the axes or figure to draw in; 'Names', one for each node. A
%   last output H holds the handles.
%
%   Example:
%     X = rand(12, 2);
%     PH_boundary_display(X, PH_boundary(PH_rips(X, 3, 0.4)))
%
%   See also PH_BOUNDARY, PH_RIPS_DISPLAY.

name = 'PH_boundary_display';
phstat_check.required(name, nargin, 'X', 'B');
options = phstat_check.options(name, {'Parent', 'Names'}, varargin);
% This checks that B is a chain complex.
phstat_mex([name '/PH_boundary_betti'], 1, B);
if ~iscell(B)
    B = {B};
end
levels = {(1:size(phstat_check.numbers(name, 'X', X, [2 3]), 1))', [], [], []};
if ~isempty(B)
    levels{1} = (1:size(B{1}, 1))';
    touches = speye(size(B{1}, 1));
end
for k = find(~cellfun('isempty', reshape(B(1:min(end, 3)), 1, [])))
    touches = spones(touches * double(sparse(B{k} ~= 0)));
    if any(sum(touches, 1) ~= k + 1)
        error('phstat:complex', '%s: each column of B{%d} must be a simplex on %d nodes', name, k, k + 1);
    end
    [nodes, ~] = find(touches);
    levels{k + 1} = reshape(nodes, k + 1, [])';
    if k == 1
        signs = nonzeros(B{1});
        backward = signs(1:2:end) > 0;
        levels{2}(backward, :) = levels{2}(backward, [2 1]);
    end
end
[places, view] = phstat_draw.simplices(name, X, levels, true, options);
if nargout > 0
    [coord, H] = deal(places, phstat_draw.handles(view));
end
end
