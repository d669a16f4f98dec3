function tests = test_cohort()
%TEST_COHORT   From files to a finding, as a user would go.

tests = localfunctions();
end

function says_(text, varargin)
for words = varargin
    assert(~isempty(strfind(text, words{1})), 'no "%s" in:\n%s', words{1}, text);
end
end

function a_formula_gives_the_test_that_one_would_write_by_hand()
[files, subjects, cleanup] = write_study();
S = WS_study(files, subjects);
expect({size(S.W), S.id{10}, S.regions{1}, S.excluded}, ...
       {[24 24 60], 'sub-10', 'frontal_1', struct('id', {{'sub-61'}}, 'reason', {{'no file'}})});
expect(S.W(:, :, 10), corr(WS_read(S.files{10})), 1e-12);
S.table.age([3 40]) = NaN;
S.table.pair = ceil((1:60)' / 2);
kept = setdiff(1:59, [3 40]);
few = {'Seed', 1, 'Permutations', 500};
R = WS_test(S, 'group + age + site', 'Rows', (1:60) < 60, 'Blocks', 'pair', few{:});
covariates = struct('age', S.table.age(kept), 'site', {S.table.site(kept)});
by_hand = WS_test(S.W(:, :, kept), S.table.group(kept), 'Covariates', covariates, 'Blocks', S.table.pair(kept), few{:});
expect({R.statistic, R.p, R.excluded}, {by_hand.statistic, by_hand.p, {'sub-03'; 'sub-40'}});
says_(WS_report(R), 'Formula: group + age + site', 'age, a slope', 'site, a factor (north, south)', 'sub-03, sub-40');

found = WS_localize(S, 'group + age', 'Reference', 'patient', few{:});
assert(strcmp(found.null, 'both') && found.statistic(1) < 0);
says_(WS_report(found), 'control > patient', 'frontal_1 - frontal_2');
H = WS_localize_display(found);
expect(sort(get(H.names, 'String')), sort(S.regions(:)));
expect_error(@() WS_test(S, 'group + iq'), 'option', 'participant_id, group, age, site, pair');
expect_error(@() WS_test(setfield(S, 'W', S.W(:, :, 1:9)), 'group'), 'shape', '''Rows''');
expect_error(@() WS_covariance_test(S, 'group'), 'option', 'S holds networks');
end

function windows_are_blocks()
[files, ~, cleanup] = write_study();
S = WS_study(files, 'Window', 100, 'Step', 50);
S.table.group = (1:180)' > 96;
R = WS_test(S, 'group', 'Permutations', 99);
expect({R.sizes, R.people}, {[96 84], [32 28]});
end

function the_checks_find_what_was_planted()
W = modular_networks(10, 2, 30);
W(:, :, 7) = W(:, :, 4);
W(:, :, 9) = 0;
W(:, :, 20) = W(:, :, 20) + 5;
ids = arrayfun(@(k) sprintf('s%d', k), (1:30)', 'UniformOutput', false);
S = struct('W', W, 'id', {ids}, 'table', struct('group', (1:30)' > 10, 'age', [NaN; (2:30)']));
Q = WS_quality(S, 'By', 'group');
expect({Q.identical, Q.empty, Q.missing.age, Q.isolated(9)}, {{{'s4'; 's7'}}, {'s9'}, 1, 10});
assert(ismember('s20', Q.outliers));
expect(Q.groups(1:3, 3), {'1'; '20'; sprintf('20.5 %s 5.92', native2unicode(uint8([194 177]), 'UTF-8'))});
expect(Q.distance, sqrt(mean((adj2vec(W) - mean(adj2vec(W))).^2, 2)), 1e-12);
H = WS_quality_display(S, 'By', 'group');
assert(any(get(H.outliers, 'XData') == Q.mean(20)));
end

function arrays_in_(folder)
ROISignals = rand(5, 3);
other = 1:4;
TR = 2;
save('-v7', fullfile(folder, 'one.mat'), 'ROISignals', 'TR');
save('-v7', fullfile(folder, 'two.mat'), 'ROISignals', 'other');
expect({WS_read(fullfile(folder, 'one.mat')), WS_read(fullfile(folder, 'two.mat'), 'Variable', 'other')}, ...
       {ROISignals, other});
expect_error(@() WS_read(fullfile(folder, 'two.mat')), 'file', '''Variable''');
end

function a_mat_file_gives_its_one_array()
in_folder(@arrays_in_);
end

function folder = study_(name)
folder = repository('..', 'shared', 'data', 'studies', name);
if ~isfolder(folder)
    error('test:skipped', 'skipped: the study %s is not present', name);
end
end

function the_children_with_adhd()
at = @(name) fullfile(study_('cni'), name);
S = WS_study(at('sub-*/timeseries_aal.csv'), at('phenotypic_training.csv'), 'Regions', at('regions.csv'));
few = {'Permutations', 9};
R = [WS_test(S, 'DX + Age + Sex', few{:}), WS_test(S, 'DX + Age + Sex', 'Distance', 'rank', few{:})];
expect([R.statistic, R(1).level, R(1).df], [3.8795616278, 3.9758653409, 0.9433628678, 1, 196], 1e-9);
found = [WS_localize(S, 'DX + Age + Sex', few{:}), WS_localize(S, 'DX:Age + Sex', few{:})];
[t, edge] = min([found.statistic]);
expect([t', found(1).edges(edge, :)], [-4.4079552823, 11, 107; -4.0613273369, 100, 106], 1e-9);
end

function the_mice()
at = @(name) fullfile(study_('mice'), name);
S = WS_study(at('edgelists/*.edgelist'), at('participants.csv'), 'Regions', at('regions.csv'));
R = WS_test(S, 'genotype + sex', 'Permutations', 9);
expect([sum(sum(adj2vec(S.W))), R.statistic, R.df], [1122901767, 44.0881501897, 3, 27], 1e-9);
end

function the_thickness_in_abide()
at = @(name) fullfile(study_('abide'), name);
S = WS_study(at('*_thickness.tsv'), at('Phenotypic_V1_0b_preprocessed1.csv'));
R = WS_localize(S, 'FIQ + AGE_AT_SCAN + SITE_ID', 'Permutations', 9);
[t, column] = max(R.statistic);
expect([size(S.X), R.sizes, R.df, t, column], [1035, 70, 966, 1, 945, 3.0527425198, 40], 1e-9);
end
