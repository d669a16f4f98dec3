function compile(scratch, archive, native, host)
%COMPILE   Make the MEX file from the sources and the static library ARCHIVE in the folder SCRATCH.

% They are named, because an archive that is unpacked over an older one leaves that one's sources beside them.
inputs = {'gateway.c', 'inputs.c', 'mingw.c', 'outputs.c', 'session.c', 'text.c', archive};
is_linux = isunix() && ~ismac();
if is_linux
    native = [native, {'-Wl,--exclude-libs,ALL', '-Wl,--gc-sections', '-Wl,--strip-debug'}];
end
if ~phstat_host.isoctave()
    [inputs, flags] = deal(fullfile(scratch, inputs), phstat_build.mex_flags(host.target, native));
    mex('-silent', '-outdir', scratch, '-output', 'phstat_mex', inputs{:}, flags{:});
    return
end
if ispc()
    % From Octave 10 on, a MEX file is no longer linked with the library that holds the flag for Ctrl-C.
    native = [native, {'-loctave'}];
end
[status, output] = mkoctfile_in(scratch, [{'--mex -std=gnu99 -o phstat_mex.mex'}, inputs, native]);
if status ~= 0
    error('phstat:setup', 'phstat_setup: mkoctfile failed:\n%s', output);
elseif is_linux
    % This file only saves time, so an Octave that cannot compile it does without.
    mkoctfile_in(scratch, {'-s -o phstat_zeros.oct phstat_zeros.cc'});
end
end

function [status, output] = mkoctfile_in(scratch, words)
% mkoctfile splits paths at their blanks, those of its temporary files too. So it runs in the scratch folder, and sees
% only relative names. Octave itself stays where it is, since a change of folder drops relative entries from its path.
program = fullfile(OCTAVE_HOME(), 'bin', 'mkoctfile');
if ispc()
    start = sprintf('cd /d "%s" && set "TMPDIR=." && set "TMP=." && set "TEMP=." &&', scratch);
else
    start = sprintf('cd ''%s'' && TMPDIR=. TMP=.', strrep(scratch, char(39), char([39 92 39 39])));
end
[status, output] = system(sprintf('%s "%s" %s 2>&1', start, program, strjoin(words, ' ')));
end
