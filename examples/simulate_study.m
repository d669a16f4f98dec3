function [series, subjects, names] = simulate_study()
%SIMULATE_STUDY   Time series of 24 regions for 60 people, with a table of those people and the regions' names.
%   Connectivity rises with age everywhere, and the patients are older. The only true effect of the illness is a
%   planted subnetwork: the first five regions share a signal in the patients.

[count, regions, times] = deal(60, 24, 200);
is_patient = (1:count)' > 32;
groups = {'control'; 'patient'};
sites = {'north'; 'south'};
subjects = struct('group', {groups(1 + is_patient)}, 'age', round(35 + 10 * is_patient + 8 * randn(count, 1)), ...
                  'site', {sites(randi(2, count, 1))});
modules = ceil((1:regions) / 8);
series = cell(count, 1);
for k = 1:count
    shared = randn(times, 5);
    level = 0.5 + 0.01 * (subjects.age(k) - 40) + 0.05 * randn();
    series{k} = randn(times, regions) + 0.6 * shared(:, modules) + level * shared(:, 4) + ...
                0.55 * is_patient(k) * shared(:, 5) * ((1:regions) <= 5);
end
lobes = {'frontal', 'parietal', 'temporal'};
names = arrayfun(@(k) sprintf('%s_%d', lobes{modules(k)}, mod(k - 1, 8) + 1), 1:regions, 'UniformOutput', false);
end
