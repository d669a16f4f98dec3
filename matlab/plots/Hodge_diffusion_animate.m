function varargout = Hodge_diffusion_animate(varargin)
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
%   Example:
%     S = struct('nodes', [0 0; 1 0; 1 1; 0 1], 'edges', [1 2; 2 3; 3 4; 4 1]);
%     Hodge_diffusion_animate(S, [2 1 0 1], [], 0.1, 10, 5)
%
%   See also HODGE_DIFFUSION, CELLCOMPLEX_DISPLAY_FLOWS.

name = 'Hodge_diffusion_animate';
[S, x0, Z, dt, steps, pace{1:2}] = phstat.padded(name, varargin, 5, nargout, 1);
pace(cellfun('isempty', pace)) = {1};
[nodes, edges] = phstat.cell_graph(name, S);
[rings, signs] = phstat.face_rings(name, S, nodes);
[dt, speed] = deal(phstat.numbers(name, 'dt', dt, 'scalar'), phstat.numbers(name, 'speed', pace{2}, 'scalar'));
steps = phstat.numbers(name, 'nSteps', steps, 'scalar');
stride = phstat.indices(name, 'stride', pace{1}, 'scalar', Inf);
if dt < 0 || speed < 0 || steps < 0 || steps ~= round(steps) || steps / stride > 1e5
    error('phstat:value', '%s: dt and speed must be >= 0, and nSteps a whole number of at most 1e5 strides', name);
end
times = dt * unique([0:stride:steps, steps]);
B = phstat.cell_boundaries(name, S, size(nodes, 1), edges);
flows = phstat.call_as(name, 'Hodge_diffusion', x0, B, speed * times);
largest = max([abs(flows(:)); ~any(flows(:))]);

window = phstat.canvas(700, 620);
home = gca();
phstat.draw_faces(nodes, rings, signs);
phstat.draw_graph(nodes, edges);
graph_overlay_timeseries(nodes, Z);
phstat.flow_scale([0 largest]);
arrows = [];
% A figure that nobody sees needs only its last frame, after the first has made the arrows.
visible = strcmp(get(window, 'Visible'), 'on');
for frame = find(visible | times == 0 | times == times(end))
    if ~ishghandle(home)
        break
    end
    arrows = phstat.arrows(nodes, edges, flows(:, frame), abs(flows(:, frame)) / largest, arrows);
    title(home, sprintf('Hodge diffusion, t = %.3g', times(frame)));
    if visible
        drawnow();
        pause(0.02);
    end
end
varargout = repmat({flows(:, end)}, 1, nargout);
end
