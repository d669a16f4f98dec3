function files = matching(pattern)
%MATCHING   The paths of the files that match PATTERN, in a row. Only * is special; to Octave's DIR brackets are too.

if phstat_host.isoctave()
    files = feval('glob', regexprep(strrep(pattern, filesep(), '/'), '([[?])', '[$1]'));
else
    found = dir(pattern);
    files = cellfun(@fullfile, {found.folder}, {found.name}, 'UniformOutput', false);
end
files = reshape(files(cellfun(@isfile, files)), 1, []);
end
