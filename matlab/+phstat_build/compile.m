function compile(scratch, archive, native, host)
%COMPILE   Make the MEX file from the sources and the static library ARCHIVE in the folder SCRATCH.

% They are named, because an archive that is unpacked over an older one leaves that one's sources beside them.
inputs = fullfile(scratch, {'gateway.c', 'inputs.c', 'outputs.c', 'session.c', 'text.c', archive});
is_linux = isunix() && ~ismac();
if is_linux
    native = [native, {'-Wl,--exclude-libs,ALL', '-Wl,--gc-sections', '-Wl,--strip-debug'}];
end
if ~phstat_host.isoctave()
    flags = phstat_build.mex_flags(host.target, native);
    mex('-silent', '-outdir', scratch, '-output', 'phstat_mex', inputs{:}, flags{:});
    return
end
if ispc()
    % From Octave 10 on, a MEX file is no longer linked with the library that holds the flag for Ctrl-C.
    native = [native, {'-loctave'}];
end
[output, status] = mkoctfile('--mex', '-std=gnu99', '-o', fullfile(scratch, 'phstat_mex.mex'), inputs{:}, native{:});
if status ~= 0
    error('phstat:setup', 'phstat_setup: mkoctfile failed:\n%s', output);
elseif is_linux
    % This file only saves time, so an Octave that cannot compile it does without.
    [~, ~] = mkoctfile('-s', '-o', fullfile(scratch, 'phstat_zeros.oct'), fullfile(scratch, 'phstat_zeros.cc'));
end
end
