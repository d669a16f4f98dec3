function [R, found] = phstat_demo()
%PHSTAT_DEMO   A whole study on simulated data: from a folder of files to the report of a planted subnetwork.
%   R is the test without covariates, and FOUND the result of WS_LOCALIZE. docs/guide.md explains each step.

rng(1);
[files, subjects, cleanup] = write_study(); %#ok<ASGLU>
S = WS_study(files, subjects);
fprintf('\nWhat was read:\n\n');
WS_quality(S, 'By', 'group');

fprintf('\nThe groups differ, but the patients are also older:\n\n');
R = WS_test(S, 'group');
WS_report(R);

fprintf('\nWith age and site in the model:\n\n');
WS_report(WS_test(S, 'group + age + site'));

fprintf('\nWhere they differ; the effect was planted among %s to %s:\n\n', S.regions{[1 5]});
found = WS_localize(S, 'group + age + site', 'By', 'subnetwork');
WS_report(found);
end
