function H = Hodge_diffusion_plot(A, Phi, lambda, x0, varargin)
%HODGE_DIFFUSION_PLOT   Draw each edge's flow under Hodge diffusion.
%   HODGE_DIFFUSION_PLOT(A, PHI, LAMBDA, X0) draws PHI*(exp(-t*LAMBDA).*(PHI'*X0))
%   for t from 0 to 4 in a new figure. PHI and LAMBDA are eigenvectors and
%   eigenvalues of the edge Laplacian. The curves belong to the edges of the
%   matrix A in lexicographic order; up to 18 are named in a legend.
%
%   Options: 'Parent', the axes or figure to draw in; 'Names', one for each node. H
%   holds the handles.
%
%   Example:
%     A = [0 1 -2 0; -1 0 3 1; 2 -3 0 2; 0 -1 -2 0];
%     [Phi, Lambda] = eig(full(Hodge_laplacian(PH_boundary(Hodge_1Skeleton(A)))));
%     Hodge_diffusion_plot(A, Phi, diag(Lambda), Hodge_vec(A))
%
%   See also HODGE_DIFFUSION, HODGE_DIFFUSION_ANIMATE.

name = 'Hodge_diffusion_plot';
phstat_check.required(name, nargin, 'A', 'Phi', 'lambda', 'x0');
options = phstat_check.options(name, {'Parent', 'Names'}, varargin);
A = phstat_check.numbers(name, 'A', A, size(A, 1), 'any') ~= 0;
[j, i] = find(tril(A | A', -1));
Phi = phstat_check.numbers(name, 'Phi', Phi, 'matrix');
lambda = phstat_check.numbers(name, 'lambda', lambda, 'matrix');
if ~isvector(lambda)
    lambda = diag(lambda);
end
x0 = phstat_check.numbers(name, 'x0', x0, 'vector');
phstat_check.same_length(name, 'x0', numel(x0), numel(i), 'edges of A');
phstat_check.same_length(name, 'each column of Phi', size(Phi, 1), numel(i), 'edges of A');
phstat_check.same_length(name, 'lambda', numel(lambda), size(Phi, 2), 'columns of Phi');
names = phstat_check.names(name, 'Names', options.Names, size(A, 1), 'nodes', {});
t = linspace(0, 4, 201);
flows = Phi * (exp(-lambda(:) * t) .* (Phi' * x0));

colors = phstat_draw.palette();
view = phstat_draw.canvas(name, options.Parent, [700 460]);
if numel(i) > 18
    phstat_draw.curves(t, flows, 'Color', colors.blue, 'Tag', 'flows');
else
    styles = {'-', '--', ':'};
    [handles, labels] = deal(cell(1, numel(i)));
    for k = 1:numel(i)
        handles{k} = phstat_draw.curves(t, flows(k, :), 'Color', colors.series(mod(k - 1, 6) + 1, :), ...
                                        'LineStyle', styles{ceil(k / 6)}, 'LineWidth', 2, 'Tag', 'flows');
        labels{k} = sprintf('(%d,%d)', i(k), j(k));
        if ~isempty(names)
            labels{k} = [names{i(k)} ' - ' names{j(k)}];
        end
    end
    phstat_draw.key(handles, labels, 'Location', 'eastoutside');
end
set(gca(), 'XLim', [0 4], 'YLim', phstat_draw.limits(flows, 0.05));
phstat_draw.dress('Time', 'Edge flow', 'Hodge diffusion');
if nargout > 0
    H = phstat_draw.handles(view);
end
end
