function tests = test_report()
%TEST_REPORT   What a report says, and the files that it writes.

tests = localfunctions();
end

function says_(text, varargin)
for words = varargin
    assert(~isempty(strfind(text, words{1})), 'the report lacks "%s":\n%s', words{1}, text);
end
end

function [R, W, group] = planted_(varargin)
% A clique of four regions is stronger in the second group.
[W, group] = deal(vec2adj(randn(24, 45)), repelem({'control'; 'patient'}, 12));
W(1:4, 1:4, 13:24) = W(1:4, 1:4, 13:24) + 4;
R = WS_localize(W, group, 'Permutations', 999, varargin{:});
end

function the_model_and_who_was_left_out_are_named()
[files, subjects, cleanup] = write_study(); %#ok<ASGLU>
S = WS_study(files, subjects);
S.table.age(3) = NaN;
text = WS_report({S, WS_test(S, 'group + age + site', 'Permutations', 999)}, 'Methods', true);
says_(text, 'Distance: ', 'group + age + site', 'slope', 'north', 'sign flips', 'mean connectivity', 'partial R2', ...
      ['missing value: 1 (' S.id{3} ')'], 'when the study was read', 'Freedman', 'https://doi.org/10.');
end

function people_are_counted_beside_their_rows()
person = repelem(1:12, 10);
R = WS_test(vec2adj(randn(120, 10)), person > 6, 'Blocks', person, 'Statistic', 'F');
says_(WS_report(R), 'n = 6 people', '60 rows');
end

function subnetworks_are_the_findings_and_not_their_edges()
text = WS_report(planted_('By', 'subnetwork', 'Threshold', 4));
says_(text, '1 subnetwork is significant', '6 edges among 4 regions', 'Hubs', 'The reference is control', 'too large');
assert(isempty(strfind(text, 'edges are significant')));
end

function a_p_value_is_never_rounded_across_the_level()
expect(cellfun(@(p) phstat_report.p_text(p, 0.05), {0.050004, 0.049996, 0.05, 0.12345}, 'UniformOutput', false), ...
       {'0.050004', '0.049996', '0.05', '0.123'});
end

function limits_of_the_draws_shards_and_warnings_are_said()
X = randn(40, 500);
X(21:40, 1) = X(21:40, 1) + 4;
says_(WS_report(WS_localize(X, (1:40) > 20, 'By', 'column', 'Permutations', 999)), 'keep q above', '10000 even one');
x = randn(16, 1);
part = WS_report(WS_test((x - x').^2, (1:16) > 8, 'Shard', [1 3], 'Seed', 1));
says_(part, 'shard 1 of 3', 'WS_merge');
assert(isempty(strfind(part, 'Exact')));
says_(WS_report(WS_test((x - x').^2, (1:16) > 8, 'Covariates', [-9999; 90 + 20 * rand(15, 1)])), 'Warning: ', '-9999');
end

function files_hold_the_result_and_names_stay_text()
in_folder(@files_);
end

function files_(folder)
at = @(name) fullfile(folder, name);
R = planted_('By', 'subnetwork', 'Threshold', 4);
names = [{'<script>x</script>', '=1+1', 'a, "b"'}, arrayfun(@(k) sprintf('r%d', k), 4:10, 'UniformOutput', false)];
places = 50 * rand(10, 3);
regions = {'Names', names, 'Systems', repelem({'front', 'back'}, 5), 'Coordinates', places};
for file = {'a.csv', 'a.node', 'a.html'}
    WS_report(R, regions{:}, 'File', at(file{1}));
end
T = WS_read_table(at('a.csv'));
expect({T.statistic, T.p, T.component(R.p <= 0.05)}, {R.statistic, R.p, ones(6, 1)}, 1e-9);
expect({T.name_j{1}, T.name_j{2}, T.system_j{end}}, {'''=1+1', names{3}, 'back'});
expect(adj2vec(WS_read(at('a.edge')))', R.statistic .* (R.p <= 0.05), 1e-8);
nodes = textscan(fileread(at('a.node')), '%f %f %f %f %f %s');
expect([nodes{1:5}], [places, repelem([2; 1], 5), 3 * ((1:10)' <= 4)], 1e-7);
page = fileread(at('a.html'));
says_(page, '&lt;script&gt;', 'data:image/png;base64,iVBOR', '<h2>Methods');
assert(isempty(strfind(page, '<script')) && isempty(get(0, 'Children')));
end
