function [files, subjects, cleanup] = write_study()
%WRITE_STUDY   The study of SIMULATE_STUDY as a pipeline would leave it, in a new temporary folder.
%   FILES is the pattern of the time series, and SUBJECTS the file participants.tsv. One person has a row but was never
%   scanned. The folder is removed when CLEANUP is cleared.

[series, people, names] = simulate_study();
folder = tempname();
mkdir(folder);
cleanup = onCleanup(@() discard(folder));
files = fullfile(folder, 'sub-*_timeseries.tsv');
subjects = fullfile(folder, 'participants.tsv');

count = numel(series);
for k = 1:count
    row = [repmat('%.4f\t', 1, numel(names) - 1), '%.4f\n'];
    write(strrep(files, '*', sprintf('%02d', k)), [strjoin(names, '\t'), newline(), sprintf(row, series{k}')]);
end
entries = [num2cell(1:count); people.group'; num2cell(people.age'); people.site'];
write(subjects, [sprintf('participant_id\tgroup\tage\tsite\n'), sprintf('sub-%02d\t%s\t%d\t%s\n', entries{:}), ...
                 sprintf('sub-%02d\tcontrol\tn/a\tnorth\n', count + 1)]);
end

function write(file, text)
handle = fopen(file, 'w');
fprintf(handle, '%s', text);
fclose(handle);
end

function discard(folder)
cellfun(@phstat_host.remove, phstat_host.matching(fullfile(folder, '*.tsv')));
rmdir(folder);
end
