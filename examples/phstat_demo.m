function [R, found] = phstat_demo()
%PHSTAT_DEMO   A whole study on simulated data: from time series to the report of a planted subnetwork.
%   R is the test without covariates, and FOUND the result of WS_LOCALIZE. docs/guide.md explains each step.

rng(1);
[series, subjects, names] = simulate_study();
W = WS_connectivity(series);
covariates = {subjects.age, subjects.site};

fprintf('The groups differ, but the patients are also older:\n\n');
R = WS_test(W, subjects.group);
WS_report(R);

fprintf('\nWith age and site in the model:\n\n');
WS_report(WS_test(W, subjects.group, 'Covariates', covariates));

fprintf('\nWhere they differ; the effect was planted among %s to %s:\n\n', names{[1 5]});
found = WS_localize(W, subjects.group, 'Covariates', covariates, 'By', 'subnetwork');
WS_report(found, 'Names', names);
end
