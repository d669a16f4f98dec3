function tests = test_survival()
%TEST_SURVIVAL   Every public function gives a right answer or a phstat error, whatever it is given.

tests = localfunctions();
end

function [outputs, problem] = attempt_(name, inputs, count)
% OUTPUTS is 'refused' after a phstat error. PROBLEM describes any other error, or a changed input.
[outputs, problem, before] = deal(cell(1, count), '', copy_(inputs));
rng(1);
try
    [outputs{:}] = feval(name, inputs{:});
    % Handles are new in each call, so what is compared is the kinds of things that were drawn.
    if count > 0 && isstruct(outputs{end}) && isfield(outputs{end}, 'figure')
        outputs{end} = sort(fieldnames(outputs{end}));
    end
catch failure
    outputs = 'refused';
    if ~strncmp(failure.identifier, 'phstat:', 7) || strcmp(failure.identifier, 'phstat:internal')
        problem = failure.message;
    end
end
if ~isequaln(copy_(inputs), before)
    problem = 'an input changed';
end
delete(get(0, 'Children'));
end

function value = copy_(value)
% The numbers inside a value, in memory of their own.
if isstruct(value)
    value = struct2cell(value);
end
if iscell(value)
    value = cellfun(@copy_, value(:), 'UniformOutput', false);
    value = vertcat([], value{:});
elseif isnumeric(value) && prod(max(size(value), 1)) < 1e4
    value = full(double(value(:))) * 1;
else
    value = [];
end
end

function variants = poisons_(value, unread)
% UNREAD lists the fields of a struct that are left as they are.
if nargin < 2
    unread = {};
end
variants = {[], {}, 'text', struct('a', 1), @sin, {{1}}, 1i, true, ones(2, 3), ones(2, 2, 2, 2), zeros(0, 1e9), ...
            sparse(1e9, 1), 1:1e12, 0:1e-6:0.3, eye(3), eye(400), -1, 0.5, 1e15};
if isnumeric(value)
    for bad = [NaN, Inf, -Inf, -1, 0.5, 1e15, 1e300]
        variants(end + 1:end + 2) = {value, value * bad};
        variants{end - 1}(end - (numel(value) > 3) * 2) = bad;
    end
    variants(end + 1:end + 2) = {value(:, 1:end - 1), value(1:end - 1, :)};
elseif iscell(value)
    inner = cellfun(@(bad) [value(1:end - 1), {bad}], poisons_(value{end}), 'UniformOutput', false);
    variants = [variants, cellfun(@(list) reshape(list, size(value)), inner, 'UniformOutput', false)];
elseif isstruct(value)
    for field = setdiff(fieldnames(value), unread)'
        bad = {[], 'text', {1}, NaN, ones(2, 3), -1};
        if isstruct(value.(field{1}))
            bad = poisons_(value.(field{1}));
        end
        variants = [variants, cellfun(@(one) setfield(value, field{1}, one), bad, 'UniformOutput', false)];
    end
end
end

function fields = unread_(name, inputs, k, count)
% A plot is slow, and shows few of a result's many fields. One that may even be a function is not read.
fields = {};
if isstruct(inputs{k}) && ~isempty(strfind(name, 'display'))
    with = @(field) [inputs(1:k - 1), {setfield(inputs{k}, field, @sin)}, inputs(k + 1:end)];
    fields = fieldnames(inputs{k});
    fields = fields(cellfun(@(field) iscell(attempt_(name, with(field), count)), fields));
end
end

function value = recast_(value, convert)
if iscell(value)
    value = cellfun(@(item) recast_(item, convert), value, 'UniformOutput', false);
elseif isnumeric(value) && (ismatrix(value) || ~isequal(convert, @sparse))
    value = convert(value);
end
end

function the_table_is_complete()
calls = valid_calls();
expect(sort(calls(:, 1))', public_functions());
end

function every_class_gives_the_answer_for_doubles()
for call = valid_calls()'
    [name, count, inputs] = call{:};
    count = count - strcmp(name, 'WS_transpositions');
    attempt_(name, inputs, count);
    wanted = attempt_(name, inputs, count);
    assert(iscell(wanted), '%s refused valid input', name);
    for convert = {@single, @int8, @int64, @sparse}
        [found, problem] = attempt_(name, recast_(inputs, convert{1}), count);
        assert(iscell(found) && isempty(problem) && ...
               (isobject([wanted{1:min(end, 1)}]) || isequaln(found, wanted)), ...
               '%s differs for %s %s', name, func2str(convert{1}), problem);
    end
end
end

function other_valid_values_are_answered()
% The sweep of bad values takes a refusal as an answer, so here is input that must never be refused.
W = modular_networks(7, 2, 8);
stacks = {W, -W, 1e-30 * W, 1e30 * W, round(3 * W), W .* triu(ones(7), 1), squeeze(num2cell(W, [1 2])), W .* (W > 0.2)};
labels = (1:8) > 3;
few = {'Permutations', 20};
calls = {'WS_decompose', {}; 'WS_pdist2', {}; 'WS_pdist', {'rank'}; 'WS_pdist', {'linkage'}; 'WS_linkage', {}
         'WS_mean', {}; 'WS_embed', {}; 'WS_kmeans', {2}; 'adj2vec', {}; 'PH_betti', {0:2}; 'PH_betti_test', {labels}
         'WS_node_attack', {labels}; 'WS_test', [{labels, 'Null', 'both', 'Covariates', sin(1:8)}, few]
         'WS_localize', [{labels, 'By', 'cycle'}, few]; 'WS_localize', [{labels, 'By', 'subnetwork'}, few]};
for call = calls'
    for k = 1:numel(stacks)
        assert(iscell(attempt_(call{1}, [stacks(k), call{2}], 1)), '%s refused stack %d', call{1}, k);
    end
end
end

function wrong_counts_are_refused()
for call = valid_calls()'
    [name, count, inputs] = call{:};
    expect({name, attempt_(name, [inputs, num2cell(1:7)], 0)}, {name, 'refused'});
    [outputs, problem] = attempt_(name, inputs, count + 1);
    assert(strcmp(outputs, 'refused') && (isempty(problem) || ~isempty(strfind(problem, 'too many outputs'))) || ...
           any(strcmp(name, {'graph', 'digraph'})), '%s takes %d outputs %s', name, count + 1, problem);
    for given = 0:numel(inputs) - 1
        [~, problem] = attempt_(name, inputs(1:given), count);
        expect({name, given, problem}, {name, given, ''});
    end
end
end

function bad_values_are_refused_or_answered()
phstat_config('MemoryLimit', 1e9);
% These hand NaN on, or have an undefined answer (0/0) for some finite input.
may_be_nan = {'adj2vec', 'vec2adj', 'FDR', 'WS_ratio', 'WS_transpositions', 'WS_test'};
problems = {};
for call = valid_calls()'
    [name, count, inputs] = call{:};
    assert(iscell(attempt_(name, inputs, count)), '%s refused valid input', name);
    for k = 1:numel(inputs)
        variants = poisons_(inputs{k}, unread_(name, inputs, k, count));
        for v = 1:numel(variants)
            [outputs, problem] = attempt_(name, [inputs(1:k - 1), variants(v), inputs(k + 1:end)], count);
            if any(isnan(copy_(outputs))) && ~any(strcmp(name, may_be_nan))
                problem = 'NaN in the answer';
            end
            if ~isempty(problem)
                problems{end + 1} = sprintf('%s, argument %d, variant %d: %s\n', name, k, v, problem);
            end
        end
    end
end
assert(isempty(problems), '\n%s', [problems{:}]);
end

function many_calls_do_not_grow_memory()
W = modular_networks(6, 2, 2);
resident = @() str2double(regexp(fileread('/proc/self/status'), '(?<=VmRSS:)\s*\d+', 'match', 'once'));
calls = {@() WS_pdist2(W), @() PH_boundary({1:2, [1 2]}), @() WS_decompose({eye(6), NaN(6)}), ...
         @() WS_ratio(W, 'text', 1), @() randcorr(3, 'Seed', {1})};
failures = 0;
for k = 1:110000
    if k == 10001
        before = resident();
    end
    try
        calls{mod(k, 5) + 1}();
    catch
        failures = failures + 1;
    end
end
% In kB: a leak of 20 bytes a call would show.
expect([failures, max(resident() - before, 0)], [66000, 0], [0, 2000]);
end
