function tests = test_plots()
%TEST_PLOTS   What each plot draws: ordinary input, a single network, and nothing.

tests = localfunctions();
end

function values = drawn_(tag, property)
% A property of the current figure's objects with this tag, oldest first.
values = arrayfun(@(handle) get(handle, property), flipud(findobj(gcf(), 'Tag', tag))', 'UniformOutput', false);
end

function points = points_(tag)
x = cellfun(@(part) part(:)', drawn_(tag, 'XData'), 'UniformOutput', false);
y = cellfun(@(part) part(:)', drawn_(tag, 'YData'), 'UniformOutput', false);
points = reshape([x{:}, y{:}], numel([x{:}]), 2);
points = points(~isnan(points(:, 1)), :);
end

function rows = arrows_(nodes)
% [from to size] of each arrow, by the nodes nearest to its tail and its tip.
[corners, sizes] = deal(cell2mat(drawn_('arrows', 'Vertices')), cell2mat(drawn_('arrows', 'FaceVertexCData')));
[~, nearest] = min(hypot(corners(:, 1) - nodes(:, 1)', corners(:, 2) - nodes(:, 2)'), [], 2);
rows = sortrows([nearest(4:7:end), nearest(1:7:end), sizes]);
end

function S = squares_()
S.nodes = [0 0; 1 0; 1 1; 0 1; 2 0; 2 1];
S.edges = [1 2; 2 3; 3 4; 4 1; 2 5; 6 5; 3 6];
S.faces.cycles = {[1 2; 3 4; 4 1; 2 3], [2 3; 5 2; 3 6; 6 5]};
end

function diagrams_and_barcodes()
PH_PD_display([0 1; 2 5], [7 8]);
expect({points_('bars'), drawn_('bars', 'CData')}, {[0 1; 2 5], {[7; 8]}});
diagonal = points_('diagonal');
expect(diagonal(:, 1), diagonal(:, 2));
PH_PD_display({[0 1; 0 Inf], [], [2 3]});
top = points_('infinite');
assert(isequal(points_('bars'), [0 1; 2 3]) && top(2) > 3 && top(2) < max(ylim()));
PH_barcode_display({[0 Inf; 0 1], [2 3]});
ends = points_('bars');
expect({ends(:, 1)', numel(unique(ends(:, 2)))}, {[0 1 0 top(2) 2 3], 3});
for plot = {@PH_PD_display, @PH_barcode_display}
    plot{1}([]);
    expect(points_('bars'), zeros(0, 2));
end
expect(numel(get(0, 'Children')), 5);
end

function betti_curves()
W = modular_networks(8, 2, 3);
beta = PH_betti(W(:, :, 1), [0.2 0]);
PH_betti_display(beta, [0.2 0]);
expect([points_('beta0'), points_('beta1')], ...
       flipud([0.2 beta.zero(1) 0.2 beta.one(1); 0 beta.zero(2) 0 beta.one(2)]));
[first, second, t] = PH_graph_betti_display(W(:, :, 1:2), W(:, :, 3), [0 0.2]);
expect({first, second, t}, {PH_betti(W(:, :, 1:2), t), PH_betti(W(:, :, 3), t), [0 0.2]});
expect(drawn_('mean', 'YData'), {mean(first.zero), second.zero, mean(first.one), second.one});
expect(size(points_('networks')), [12 2]);
PH_betti_display(PH_betti(1, 1:0), []);
expect(points_('beta0'), zeros(0, 2));
PH_graph_betti_display([], {}, 1:3);
expect(points_('mean'), zeros(0, 2));
end

function complexes()
X = [0 0 0; 1 0 0; 0 1 0; 0 0 1; 1 1 0];
S = {(1:5)', [nchoosek(1:4, 2); 5 2; 3 5], [nchoosek(1:4, 3); 2 3 5], 1:4};
for plot = {@() PH_rips_display(X, S), @() PH_boundary_display(X, PH_boundary(S))}
    expect(plot{1}(), X);
    expect([drawn_('triangles', 'Faces'), drawn_('tetrahedra', 'Faces')], {[2 3 5], nchoosek(1:4, 3)});
    expect({points_('edges'), drawn_('nodes', 'ZData')}, {X(S{2}', 1:2), {X(:, 3)'}});
end
tips = points_('directions');
expect(tips(2:3:end, :), 0.4 * X(S{2}(:, 1), 1:2) + 0.6 * X(S{2}(:, 2), 1:2), 1e-15);
for count = [12 400]
    coord = PH_rips_display([], {(1:count)', [1:count; 2:count, 1]'});
    radii = hypot(coord(:, 1) - mean(coord(:, 1)), coord(:, 2) - mean(coord(:, 2)));
    assert(isequal(points_('nodes'), coord) && max(radii) < 1.1 * min(radii));
end
PH_rips_display([3 4], PH_rips([3 4], 2, 1));
expect({points_('nodes'), points_('edges')}, {[3 4], zeros(0, 2)});
expect({PH_rips_display([], {}), PH_boundary_display([], {}), points_('nodes')}, repmat({zeros(0, 2)}, 1, 3));
end

function groups_of_networks()
W = modular_networks(6, 2, 3);
WS_pdist2_display(W(:, :, 1), W(:, :, 2:3));
[maps, L] = deal(drawn_('distances', 'CData'), WS_pdist2(W));
expect(maps(2:4), {L.D0, L.D1, L.D01});
expect(maps{1}(1, 3), norm(W(:, :, 1) - W(:, :, 3), 'fro'), 1e-12);
WS_pdist2_display(W(:, :, 1));
expect(drawn_('distances', 'CData'), {0, 0, 0, 0});
[one, two] = deal(WS_embed(W(:, :, 1)), WS_embed(W(:, :, 2:3)));
WS_embed_display(one, two);
expect({points_('networks'), points_('center')}, ...
       {[one.center; [two.x; two.y]' + two.center], [one.center; two.center]});
connectivity_stack_display(W);
expect({drawn_('card', 'CData'), get(gca(), 'CLim')}, ...
       {{W(:, :, 3), W(:, :, 2), W(:, :, 1)}, [min(W(:)), max(W(:))]});
connectivity_stack_display({W(:, :, 1)});
expect(drawn_('number', 'String'), {'1'});
plot_clusters_coords({[1 2], [5 6]; [3 4], []});
expect(drawn_('points', 'XData'), {[1 3], 5});
for plot = {@WS_pdist2_display, @WS_embed_display, @connectivity_stack_display, @plot_clusters_coords}
    plot{1}({});
    assert(isempty([drawn_('card', 'Tag'), drawn_('distances', 'Tag')]) && isempty(findobj(gcf(), 'Type', 'line')));
end
end

function distributions()
plot_distribution([1 1 2 4 9], 2, [3 12], [0 4], 'g');
expect([drawn_('histogram', 'YData'), drawn_('histogram', 'FaceColor')], {[0 0; 0 0; 0.4 0.4; 0.4 0.4], [0 1 0]});
lines = points_('observed');
assert(isequal(lines(:, 1)', [3 3 12 12]) && max(xlim()) > 12 && numel(get(0, 'Children')) == 1);
clf();
plot_distribution(1:1000);
bars = points_('histogram');
expect([min(bars(:, 1)), max(bars(:, 1)), sum(bars(:, 2)) / 2, numel(points_('observed'))], [6 995 0.99 0], 1e-12);
clf();
plot_distribution([], 3, []);
expect(drawn_('histogram', 'YData'), {zeros(4, 3)});
figure_bigger(17);
expect(get(gca(), 'FontSize'), 17);
R = WS_test(abs((1:8) - (1:8)'), (1:8) > 4);
WS_test_display(R);
[heights, lines] = deal(cell2mat(drawn_('histogram', 'YData')), points_('observed'));
expect({heights(3, :), lines(1), get(get(gca(), 'Title'), 'String')}, ...
       {R.histogram.counts / 70, R.statistic, 'p = 0.02857 (exact, 70 relabellings)'});
expect_error(@() WS_test_display([]), 'type', 'struct');
end

function graphs()
nodes = [0 0; 1 0; 0 1; 1 1];
G = digraph([1 2 3], [2 1 2], [1 3 0.5], 4);
graph_plot(G, nodes);
graph_add_arrows(G, nodes);
expect({points_('edges'), points_('nodes'), arrows_(nodes)}, {nodes([2 3 1 2], :), nodes, [2 1 2; 3 2 0.5]});
expect({sort(drawn_('numbers', 'String')), sort(drawn_('sizes', 'String'))}, {{'1', '2', '3', '4'}, {'0.5', '2'}});
clf();
coord = digraph_plot(digraph([0 -2 0; 2 0 1; 0 -1 0]));
expect(arrows_(coord), [2 1 2; 2 3 1]);
clf();
graph_directed_plot(nodes, [1 2; 3 4], [1 -2], 'r');
expect({arrows_(nodes), drawn_('arrows', 'FaceColor')}, {[1 2 1; 4 3 2], {[1 0 0]}});
graph_overlay_timeseries(nodes, [0 1 2; 2 2 0]);
traces = points_('traces') - nodes([1 1 1 2 2 2], :);
expect((traces(:, 2)' - traces(1, 2)) / (traces(3, 2) - traces(1, 2)), [0 1 2 2 2 0] / 2, 1e-12);
clf();
coord = digraph_plot(digraph(zeros(3)));
graph_directed_plot(coord, [], []);
graph_overlay_timeseries(coord, []);
graph_plot(graph(), []);
graph_add_arrows(digraph(0), [0 0]);
expect({points_('nodes'), points_('arrows'), points_('traces')}, {coord, zeros(0, 2), zeros(0, 2)});
end

function cell_complexes()
S = squares_();
forms = {S.faces, struct('vertices', [1 2 3 4; 2 3 6 5], 'sign', [1 -1]), ...
         struct('vertices', {{1:4, [2 3 6 5]}}), struct('verts', {1:4, [2 3 6 5]}, 'sign', {1, -1})};
for form = forms
    clf();
    cellcomplex_display(setfield(S, 'faces', form{1}));
    expect([drawn_('positive', 'Faces'), drawn_('negative', 'Faces')], {1:4, [2 3 6 5]});
end
cellcomplex_display_flows(S, [1 0 0 0 0 0 -2]);
expect({arrows_(S.nodes), get(gca(), 'CLim'), points_('nodes')}, {[1 2 1; 6 3 2], [0 2], S.nodes});
clf();
cellcomplex_display_flows(S, [4 1 3], 1, 5);
expect({arrows_(S.nodes), get(gca(), 'CLim')}, {[4 1 3], [1 5]});
clf();
nothing = struct('nodes', [], 'edges', []);
cellcomplex_display(nothing);
cellcomplex_display_flows(nothing, []);
expect({Hodge_diffusion_animate(nothing, [], [], 1, 1), points_('nodes')}, {zeros(0, 1), zeros(0, 2)});
end

function diffusion()
B = PH_boundary(Hodge_1Skeleton(ones(4)));
[Phi, Lambda] = eig(full(Hodge_laplacian(B)));
Hodge_diffusion_plot(ones(4), Phi, diag(Lambda), 1:6);
expect(vertcat(cell2mat(drawn_('flows', 'YData')')), Hodge_diffusion(1:6, B, linspace(0, 4, 201)), 1e-12);
expect(drawn_('flows', 'DisplayName'), {'(1,2)', '(1,3)', '(1,4)', '(2,3)', '(2,4)', '(3,4)'});
Hodge_diffusion_plot([], [], [], []);
expect(points_('flows'), zeros(0, 2));

S = squares_();
B = PH_boundary({(1:6)', S.edges});
face = [0 1 0 0 -1 1 1]';
filled = {[], struct('edgeCycles', {{[2 1; 7 1; 6 1; 5 -1]}}), struct('edges', {{[2 5 6 7]}})};
for k = 1:3
    if k > 1
        S.faces = filled{k};
    end
    last = Hodge_diffusion_animate(S, 1:7, rand(2, 9), 0.1, 5, 2, 3);
    expect(last, expm(-1.5 * (B{1}' * B{1} + (k > 1) * (face * face'))) * (1:7)', 1e-12);
    rows = arrows_(S.nodes);
    expect(sort(rows(:, 3)), sort(abs(last)));
end
end

function side_effects_draw_only_when_allowed()
calls = {@() PH_morse1D(11:15, [3 0 2 1 4]), @() online_pvalues([1 5 2 0], 2), @() FDR([0.3 0.01], 0.05)};
cellfun(@(call) call(), calls, 'UniformOutput', false);
assert(isempty(get(0, 'Children')));
phstat_config('Plots', true);
calls{1}();
expect({points_('minima'), points_('maxima')}, {[14 1; 12 0], [13 2]});
p = calls{2}();
expect(get(get(gca(), 'Children'), 'YData'), p');
calls{3}();
expect(get(findobj(gca(), 'Type', 'line'), 'YData'), {0.01; [0 0.01]; [0 0.05]; [0.01 0.3]});
end

function every_plot_can_be_a_panel_and_returns_its_handles()
plots = regexprep(glob(repository('matlab', 'plots', '*.m')), '.*/|\.m$', '');
[plots, calls] = deal(setdiff(plots, 'figure_bigger'), valid_calls());
for call = calls(ismember(calls(:, 1), plots), :)'
    [name, count, inputs] = call{:};
    home = figure();
    [panel, other] = deal(subplot(1, 2, 1), subplot(1, 2, 2));
    outputs = cell(1, count);
    [outputs{:}] = feval(name, inputs{:}, 'Parent', panel);
    H = outputs{end};
    expect({name, get(0, 'Children'), H.figure, isempty(get(other, 'Children'))}, {name, home, home, true});
    assert(all(arrayfun(@(axes) sum(get(axes, 'Position') .* [1 0 1 0]) < 0.55, H.axes)), name);
    delete(home);
end
end

function groups_and_regions_carry_their_names()
W = modular_networks(6, 2, 8);
WS_embed_display(WS_embed(W(:, :, 1:4)), WS_embed(W(:, :, 5:8)));
[~, ~, shown] = legend('Patients', 'Controls');
expect(get(shown, 'Tag'), {'networks'; 'networks'});
[first, ~, ~, H] = PH_graph_betti_display(W(:, :, 1:4), W(:, :, 5:8), 0:0.1:1, 'Band', 'range', 'Labels', {'a_b', 'c'});
band = drawn_('band', 'YData');
expect({isfield(H, 'networks'), sort(band{1}(:))'}, {false, sort([min(first.zero), max(first.zero)])});
names = {'a_1', 'b\c', 'd', 'e', 'f', 'g'};
cycles = WS_cycles(W(:, :, 1));
figure();
H = graph_plot(W(:, :, 1), 'Names', names, 'Cycle', cycles{end});
expect({sort(strtrim(drawn_('names', 'String'))), unique(get(H.names, 'Interpreter'))}, {names, {'none'}});
expect(size(points_('cycle'), 1), 2 * numel(cycles{end}));
assert(numel(unique(cell2mat(drawn_('edges', 'LineWidth')))) > 1);
end

function findings_are_drawn_where_they_are()
W = randn(6, 6, 20);
W(2, 5, 11:20) = W(2, 5, 11:20) - 9;
W = W .* triu(ones(6));
places = rand(6, 3);
R = WS_localize(W, (1:20) > 10);
WS_localize_display(R, 'Coordinates', places, 'Alpha', 0.001);
expect({drawn_('matrix', 'CData'), points_('significant')}, {{vec2adj(R.statistic')}, [5 2]});
expect(points_('negative'), [places([2 5], [1 2]); places([2 5], [1 3]); places([2 5], [2 3])], 1e-15);
for kind = {'node', 'cycle', 'subnetwork'}
    H = WS_localize_display(WS_localize(W, (1:20) > 10, 'By', kind{1}), 'Alpha', 1);
    expect([numel(H.axes), numel(H.names)], [2 6]);
end
end

function a_null_result_shows_its_statistics_on_a_scale_that_no_outlier_sets()
R = WS_localize(vec2adj(randn(20, 780)), (1:20) > 10, 'Permutations', 99);
R.statistic(1) = 500;
H = WS_localize_display(R, 'Alpha', 1e-6);
assert(nnz(cell2mat(drawn_('matrix', 'CData'))) == 1560 && max(get(H.axes(1), 'CLim')) < 5);
end

function many_findings_are_summed_by_system_and_names_keep_apart()
W = vec2adj(randn(20, 4950) + 6 * ((1:20)' > 10));
[R, places] = deal(WS_localize(W, (1:20) > 10, 'Permutations', 99), (rand(100, 3) - [0.5 0.6 0.3]) .* [110 140 90]);
WS_localize_display(R, 'Systems', mod(1:100, 4), 'Coordinates', places, 'Outline', 'mni');
expect({drawn_('summary', 'CData'), drawn_('sides', 'String')}, {{100 * ones(4)}, {'L', 'R', 'L', 'R', 'P', 'A'}}, 1);
spots = cell2mat(drawn_('names', 'Position')');
assert(size(spots, 1) > 10 && min(diff(sort(spots(spots(:, 1) < 0, 2)))) > 5);
end

function each_subject_has_its_mean_weight_in_the_subnetwork()
[W, group] = deal(vec2adj(randn(20, 28)), (1:20)' > 10);
W(1:3, 1:3, group) = W(1:3, 1:3, group) + 9;
values = WS_subjects_display(WS_localize(W, group, 'By', 'subnetwork', 'Threshold', 6), W, group);
expect(values, mean(adj2vec(W(1:3, 1:3, :)), 2), 1e-12);
expect(points_('subjects') * [0; 1], values, 1e-12);
end

function any_number_of_groups_comes_as_labels()
[W, labels] = deal(modular_networks(6, 2, 9), repmat({'c', 'a', 'b'}, 1, 3));
PH_graph_betti_display(W, [], 0:0.2:1, 'Groups', labels);
curves = drawn_('mean', 'YData');
expect(curves{3}, mean(PH_betti(W(:, :, 1:3:9), 0:0.2:1).zero), 1e-12);
WS_embed_display(WS_embed(W), 'Groups', labels);
centres = points_('center');
expect(centres(1, :), WS_embed(W(:, :, 2:3:9)).center, 1e-12);
WS_pdist2_display(W, 'Groups', labels);
maps = drawn_('distances', 'CData');
expect(maps{4}, WS_pdist2(W(:, :, [2:3:9, 3:3:9, 1:3:9])).D01, 1e-12);
PH_PD_display(arrayfun(@(k) [0 k], 1:9, 'UniformOutput', false), 'Groups', labels);
expect(get(findobj(gcf(), 'Tag', 'legend'), 'String'), {'a', 'b', 'c'});
PH_betti_display(PH_diagram_betti({[0 1; 0 2], [1 3]}, 0:3), 0:3);
expect(sort(cell2mat(get(findobj(gca(), 'Type', 'line'), 'YData'))), [0 1 0 0; 2 1 1 0]);
end

function figures_fit_on_the_screen()
for screen = [1 1 1920 1080; 1 1 1366 768]'
    place = phstat_draw.on_screen([1120 880], [680 558], screen');
    assert(all(place(1:2) > 0 & place(1:2) + place(3:4) <= screen(3:4)' - [0 100]));
    expect(place(3) / place(4), 1120 / 880, 0.01);
end
end
