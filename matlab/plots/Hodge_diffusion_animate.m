function [x, H] = Hodge_diffusion_animate(S, x0, Z, dt, nSteps, stride, speed, varargin)
%HODGE_DIFFUSION_ANIMATE   Animate the diffusion of a flow on a cell complex.
%   HODGE_DIFFUSION_ANIMATE(S, X0, Z, DT, NSTEPS, STRIDE, SPEED) shows, in a new
%   figure, the flow X0 on S.edges diffusing under SPEED times the edge Laplacian:
%   NSTEPS steps of DT, with a frame every STRIDE steps and at the end. STRIDE and
%   SPEED default to 1. Z holds traces for GRAPH_OVERLAY_TIMESERIES, or is [].
%
%   S is as for CELLCOMPLEX_DISPLAY. Faces enter the Laplacian only from
%   S.faces.edgeCycles, a cell with rows [edge sign] for each face, or else from
%   S.faces.edges, which lists the edge numbers around each face.
%
%   X = HODGE_DIFFUSION_ANIMATE(...) returns the last flow.
%
%   Options: 'Parent', the axes or figure to draw in; 'Names', one for each node. A
%   last output H holds the handles.
%
%   Example:
%     S = struct('nodes', [0 0; 1 0; 1 1; 0 1], 'edges', [1 2; 2 3; 3 4; 4 1]);
%     Hodge_diffusion_animate(S, [2 1 0 1], [], 0.1, 10, 5)
%
%   See also HODGE_DIFFUSION, CELLCOMPLEX_DISPLAY_FLOWS.

name = 'Hodge_diffusion_animate';
phstat_check.required(name, nargin, 'S', 'x0', 'Z', 'dt', 'nSteps');
if nargin < 6
    stride = [];
end
if nargin < 7
    speed = [];
end
[options, stride, speed] = phstat_check.options(name, {'Parent', 'Names'}, varargin, nargin - 5, stride, speed);
pace = {stride, speed};
pace(cellfun('isempty', pace)) = {1};
[nodes, edges] = read_cell_graph(name, S);
[rings, signs] = read_faces(name, S, nodes);
dt = phstat_check.numbers(name, 'dt', dt, 'scalar');
speed = phstat_check.numbers(name, 'speed', pace{2}, 'scalar');
steps = phstat_check.numbers(name, 'nSteps', nSteps, 'scalar');
stride = phstat_check.indices(name, 'stride', pace{1}, 'scalar', Inf);
if dt < 0 || speed < 0 || steps < 0 || steps ~= round(steps) || steps / stride > 1e5
    error('phstat:value', '%s: dt and speed must be >= 0, and nSteps a whole number of at most 1e5 strides', name);
end
times = dt * unique([0:stride:steps, steps]);
faces = face_lists(S, 'edgeCycles', false);
has_signs = ~isempty(faces);
if ~has_signs
    faces = face_lists(S, 'edges', true);
end
B = phstat_mex([name '/phstat_cell_boundaries'], 1, size(nodes, 1), edges, faces, 'Signs', has_signs);
flows = phstat_mex([name '/Hodge_diffusion'], 1, x0, B, speed * times);
names = phstat_check.names(name, 'Names', options.Names, size(nodes, 1), 'nodes', {});
largest = max([abs(flows(:)); ~any(flows(:))]);

view = phstat_draw.canvas(name, options.Parent, [700 620]);
home = view.axes;
phstat_draw.faces(nodes, rings, signs);
phstat_draw.network(nodes, edges, names);
graph_overlay_timeseries(nodes, Z);
phstat_draw.flow_scale([0 largest]);
arrows = [];
% A figure that nobody sees needs only its last frame, after the first has made the arrows.
visible = strcmp(get(gcf(), 'Visible'), 'on');
for frame = find(visible | times == 0 | times == times(end))
    if ~ishghandle(home)
        break
    end
    arrows = phstat_draw.arrows(nodes, edges, flows(:, frame), abs(flows(:, frame)) / largest, arrows);
    title(home, sprintf('Hodge diffusion, t = %.3g', times(frame)));
    if visible
        view.keep_text();
        drawnow();
        pause(0.02);
    end
end
if nargout > 0
    x = flows(:, end);
end
if nargout > 1
    H = phstat_draw.handles(view);
end
end
