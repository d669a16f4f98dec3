function tests = test_study()
%TEST_STUDY   The options of a study in all their forms, time series, and reports.

tests = localfunctions();
end

function [W, group, age, site] = cohort_()
[W, age] = deal(modular_networks(6, 2, 14), randi([20 60], 14, 1));
[group, site] = deal(repelem({'control'; 'patient'}, 7), repmat({'north'; 'south'}, 7, 1));
W(1, 2, 8:14) = W(1, 2, 8:14) + 2;
W(2, 1, :) = W(1, 2, :);
end

function covariates_come_in_every_form()
[W, group, age, site] = cohort_();
test = @(Z) WS_test(W, group, 'Covariates', Z, 'Seed', 1, 'Permutations', 500);
is_north = strcmp(site, 'north');
wanted = test([age, is_north]);
same = @(R) expect([R.statistic, R.count, R.df], [wanted.statistic, wanted.count, 1, 10], 1e-9);
for form = {{age, site}, {age', char(site)}, [num2cell(age), site], {[1e9 + age, age], is_north, ones(14, 1)}}
    same(test(form{1}));
end
with_folder(repository('tests', 'private', 'host_types'), ...
            @() same(test(table(struct('age', age, 'site', categorical(1 + is_north, {'s', 'n'}))))));
expect_error(@() test([num2cell(age(1:13)); {'NA'}]), 'groups', 'subject 14');
expect_error(@() test({age, [site(1:13); {''}]}), 'groups', 'missing');
expect_error(@() test(arrayfun(@num2str, 21:34, 'UniformOutput', false)), 'groups', 'degrees of freedom');
end

function several_columns_of_strata_mean_their_combinations()
[W, group, ~, site] = cohort_();
third = mod(1:14, 3)';
wanted = WS_test(W, group, 'Strata', 2 * third + strcmp(site, 'north'));
for form = {{site, third}, [third, strcmp(site, 'north')], [site, num2cell(third)]}
    R = WS_test(W, group, 'Strata', form{1});
    expect([R.exact, R.count, R.draws], [1, wanted.count, wanted.draws]);
end
end

function a_result_names_its_groups_and_can_be_repeated_from_its_seed()
[W, group, age] = cohort_();
R = WS_localize(W, group, 'Covariates', age, 'Permutations', 300);
expect({R.groups, R.sizes, R.edges(1, :), R.statistic(1) > 0}, {{'control', 'patient'}, [7 7], [1 2], true});
expect(WS_localize(W, group, 'Covariates', age, 'Permutations', 300, 'Seed', R.seed), R);
% A categorical keeps its own order, which turns the sign.
turned = @() expect(WS_localize(W, categorical(repelem([2 1], 7), {'patient', 'control'})).statistic, ...
                    -WS_localize(W, group).statistic, 1e-9);
with_folder(repository('tests', 'private', 'host_types'), turned);
end

function windows_belong_to_their_subjects()
series = {randn(20, 4), randn(13, 4)};
[W, subject] = WS_connectivity(series, 'Window', 10, 'Step', 3, 'Fisher', true);
expect(subject, [1 1 1 1 2 2]');
expect(W(:, :, 6), atanh(corr(series{2}(4:13, :)) .* ~eye(4)), 1e-13);
expect(WS_connectivity(1e-200 * series{1}), WS_connectivity(1e9 + series{1}), 1e-6);
series{2}(3:12, 3) = 5;
expect_error(@() WS_connectivity(series, 'Window', 10), 'value', ...
             'region 3 is constant in time points 3 to 12 of subject 2');
expect_error(@() WS_connectivity(series, 'Window', 15), 'shape', 'T{2}');
expect_error(@() WS_connectivity(series{1}(:, [1 2 1]), 'Fisher', true), 'value', 'regions 1 and 3');
end

function no_stay_crosses_from_one_subject_to_the_next()
S = WS_states([1 1 2 1 1 1 3], [5 5 5 5 9 9 9]);
expect({S.occupancy, S.dwell}, {[3 / 4, 1 / 4, 0; 2 / 3, 0, 1 / 3], [1.5 1 0; 2 0 1]});
expect(S.transitions, cat(3, [1 1 0; 1 0 0; 0 0 0], [1 0 1; 0 0 0; 0 0 0]));
end

function reports_give_what_a_paper_needs()
[W, group, age] = cohort_();
has = @(text, varargin) assert(all(cellfun(@(words) ~isempty(strfind(text, words)), varargin)), '%s', text);
R = WS_test(W, group, 'Covariates', age, 'Seed', 77);
has(WS_report(R), 'Freedman-Lane', 'control (n = 7)', ...
    sprintf('F(1, 11) = %.4g', R.statistic), 'R2', '10000', 'seed 77');
expect(evalc('WS_report(R)'), WS_report(R));
has(WS_report(WS_test(W, mod(1:14, 3), 'Pairwise', true)), '0 against 2', 'Holm', 'Exact');
has(WS_report(WS_covariance_test(randn(14, 5), group)), 'D01', 'Births');
has(WS_report(PH_betti_test(W, group)), 'Betti-1');
has(WS_report(WS_localize(W, group), 'Names', num2cell('abcdef')), 'a - b', 'patient > control', 't(12)');
has(WS_report(WS_localize(W, age, 'Predictor', 'continuous', 'By', 'cycle'), 'Alpha', 1), '10 of 10 cycles');
end

function names_stay_text_in_a_table_and_a_failure_keeps_the_old_file()
[W, group] = cohort_();
folder = tempname();
mkdir(folder);
file = fullfile(folder, 'it''s $a table*.csv');
accented = char([195 169]);
names = {'a, left', ['say ' char(34) 'b' char(34)], ['pr' accented 'cuneus'], '=1+1', '100%d', 'f\n_g'};
R = WS_localize(W, group, 'By', 'node');
WS_report(R, 'Names', names, 'File', file);
text = fileread(file);
rows = strsplit(strrep(text(4:end), char(34), '|'), sprintf('\r\n'));
starts = {'node,name,statistic,', '1,|a, left|,', '2,|say ||b|||,', ['3,|pr' accented 'cuneus|,'], '4,|''=1+1|,', ...
          '5,|100%d|,', '6,|f\n_g|,'};
assert(isequal(double(text(1:3)), [239 187 191]) && all(cellfun(@(a, b) strncmp(a, b, numel(b)), rows(1:7), starts)));
values = str2double(strsplit(rows{6}, ','));
expect(values([3 6]), [R.statistic(5), R.p(5)], 1e-14);
expect_error(@() WS_report(R, 'Names', names(1:5), 'File', file), 'shape', 'Names');
expect_error(@() WS_report(R, 'File', fullfile(folder, 'absent', 'a.csv')), 'file', 'not written');
mkdir(fullfile(folder, 'taken'));
expect_error(@() WS_report(R, 'File', fullfile(folder, 'taken')), 'file', 'folder');
expect({fileread(file), numel(readdir(folder))}, {text, 4});
rmdir(fullfile(folder, 'taken'));
unlink(file);
rmdir(folder);
end
