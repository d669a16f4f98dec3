function flags = mex_flags(arch, archive, native, manufacturer)
%MEX_FLAGS   What MATLAB's mex needs beside the sources and the Rust library.
%   ARCH is as from computer('arch'), ARCHIVE is the library's file name, and NATIVE
%   lists what else to link. MANUFACTURER is that of the C compiler on Windows.

% libut tells of Ctrl-C. On Windows each compiler has its own import library for it.
interrupts = '-lut';
if strcmp(arch, 'win64')
    kind = 1 + strcmp(manufacturer, 'Microsoft');
    [archives, toolchains, folders] = deal({'libphstat.a', 'phstat.lib'}, {'gnu', 'msvc'}, {'mingw64', 'microsoft'});
    if ~strcmp(archive, archives{kind})
        error('phstat:setup', ['phstat_setup: mex uses a %s compiler, which cannot link %s. Run ' ...
                               '"rustup override set stable-%s" in the checkout, or "mex -setup C".'], ...
              manufacturer, archive, toolchains{kind});
    end
    interrupts = fullfile(matlabroot(), 'extern', 'lib', arch, folders{kind}, 'libut.lib');
end
flags = {'-R2017b', interrupts, ['LINKLIBS="$LINKLIBS ' strjoin(native, ' ') '"']};
end
