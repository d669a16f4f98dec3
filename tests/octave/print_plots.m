function print_plots(folder)
%PRINT_PLOTS   Print every plot to a file in FOLDER, also where it has nothing to show.
%   A line without points can make gnuplot wait for ever, so the caller sets a time limit.

set(0, 'DefaultFigureVisible', 'off');
warning('off', 'all');
rng(1);
plots = regexprep(glob(repository('matlab', 'plots', '*.m')), '.*/|\.m$', '');
calls = valid_calls();
calls = calls(ismember(calls(:, 1), setdiff(plots, 'figure_bigger')), [1 3]);
W = vec2adj(randn(16, 15));
kinds = {{'edge'}, {'node'}, {'cycle'}, {'subnetwork'}, {'system', 'Systems', [1 1 2 2 3 3]}};
for kind = kinds
    calls(end + 1, :) = {'WS_localize_display', {WS_localize(W, (1:16) > 8, 'By', kind{1}{:}), 'Alpha', 1e-9}};
end
calls = [calls; {'PH_PD_display', {[]}; 'PH_barcode_display', {[]}; 'PH_rips_display', {[3 4], {1}}
                 'PH_betti_display', {PH_betti(1, 1:0), []}; 'graph_plot', {zeros(3), rand(3, 2)}}];
% gnuplot runs what stands between backticks, unless names are kept as text.
marker = fullfile(folder, 'ran');
odd = strcat({'`touch ', 'a"`touch '}, marker, {'`', '`\'});
calls = [calls; {'WS_embed_display', {WS_embed(W), 'Groups', repelem(odd, 8)}
                 'WS_pdist2_display', {W, 'Groups', repelem(odd, 8)}
                 'graph_plot', {ones(2), eye(2), 'Names', odd}
                 'WS_localize_display', {WS_localize(W, repelem(odd, 8)), 'Names', repelem(odd, 3), 'Alpha', 1}}];
for k = 1:size(calls, 1)
    file = fullfile(folder, sprintf('%d.svg', k));
    fprintf('%s\n', calls{k, 1});
    feval(calls{k, 1}, calls{k, 2}{:});
    print(gcf(), '-dsvg', file);
    assert(~isempty(strfind(fileread(file), '</svg>')), '%s printed nothing', calls{k, 1});
    close('all');
end
assert(~isfile(marker), 'a name was run');
fprintf('all %d plots were printed\n', size(calls, 1));
end
