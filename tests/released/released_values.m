function released_values(file, action)
%RELEASED_VALUES   Compare the outputs of every function with those that a release gave.
%   RELEASED_VALUES(FILE) makes the calls of that release's VALID_CALLS, and some larger seeded ones, and compares
%   their outputs with those in FILE. A struct may have gained fields.
%
%   RELEASED_VALUES(FILE, 'record') writes FILE. Run it once for each release, with that release on the path.

set(0, 'DefaultFigureVisible', 'off');
warning('off', 'all');
calls = [valid_calls(); larger_calls()];
calls(strncmp(calls(:, 1), 'phstat_', 7), :) = [];
values = cell(size(calls, 1), 1);
for k = 1:numel(values)
    [name, count, inputs] = calls{k, :};
    % The second output of WS_transpositions is a time.
    outputs = cell(1, count - strcmp(name, 'WS_transpositions'));
    rng(1);
    evalc('[outputs{:}] = feval(name, inputs{:});');
    close('all');
    values{k} = cellfun(@storable, outputs, 'UniformOutput', false);
end
if nargin > 1 && strcmp(action, 'record')
    save('-v7', file, 'values');
    return
end
recorded = load(file);
differs = ~cellfun(@agree, values, recorded.values);
% The wording of a report has been corrected; see docs/compatibility.md. Its numbers must all still be there.
for k = find(strcmp(calls(:, 1), 'WS_report'))'
    numbers = @(outputs) regexp(outputs{1}, '\d+\.\d+', 'match');
    differs(k) = ~all(ismember(numbers(recorded.values{k}), numbers(values{k})));
end
assert(~any(differs), 'these differ from the release: %s', strjoin(calls(differs, 1)', ', '));
fprintf('%d calls: values agree\n', numel(values));
end

function calls = larger_calls()
W = cell2mat(reshape(arrayfun(@(k) randcorr(12, 'Seed', k), 1:90, 'UniformOutput', false), 1, 1, []));
L = WS_pdist2(W);
X = reshape(W(1:3, 4:12, 1:5), [], 3);
S = PH_rips(X, 2, 0.35);
[B, P] = deal(PH_boundary(S), PH_persistence(X, 1));
sampled = {'Permutations', 5000, 'Seed', 3};
calls = {'WS_test', 1, [{L.D01, (1:90) > 35}, sampled]
         'WS_test', 1, [{L.D01, mod(1:90, 4), 'Strata', (1:90) > 50, 'Shard', [2 3]}, sampled]
         'WS_test', 1, {W(:, :, 1:7), W(:, :, 8:16), 'Shard', [1 2]}
         'WS_test', 1, {W(:, :, 1:9), {'b', 'a', 'c', 'a', 'b', 'c', 'a', 'a', 'b'}}
         'WS_transpositions', 2, {L.D01, 35, 55, 300, 40, 'Seed', 3}
         'PH_betti_test', 1, {W(:, :, 1:20), W(:, :, 21:45)}
         'PH_graph_betti_display', 3, {W(:, :, 1:2), W(:, :, 3)}
         'PH_betti', 2, {W(:, :, 1)}
         'WS_kmeans', 2, {W, 3, 'Seed', 3}
         'PH_persistence', 2, {X, 2}
         'PH_persistence', 2, {round(4 * X), 2}
         'PH_wasserstein', 1, {P{2}, 1.1 * P{2}}
         'Hodge_decompose', 5, {S{2, 2}, B}
         'clustering_comparions', 1, {2, 0.3, 10, 3, 'different', 'Seed', 3}};
end

function value = storable(value)
if isobject(value)
    value = value.Edges;
end
end

function yes = agree(found, wanted)
yes = strcmp(class(found), class(wanted)) && isequal(size(found), size(wanted)) && issparse(found) == issparse(wanted);
if yes && iscell(wanted)
    yes = all(cellfun(@agree, found(:), wanted(:)));
elseif yes && isstruct(wanted) && isfield(wanted, 'figure')
    % The number of a handle depends on all that was drawn before. Every panel and kind of object must still be there.
    yes = all(isfield(found, fieldnames(wanted))) && numel(found.axes) == numel(wanted.axes);
elseif yes && isstruct(wanted)
    yes = all(cellfun(@(name) isfield(found, name) && agree(found.(name), wanted.(name)), fieldnames(wanted)));
elseif yes
    [found, wanted] = deal(full(found(:)), full(wanted(:)));
    yes = all(found == wanted | abs(found - wanted) <= 1e-12 * max([1; abs(wanted(isfinite(wanted)))]));
end
end
