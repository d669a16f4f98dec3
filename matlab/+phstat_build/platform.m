function host = platform()
%PLATFORM   What the host's C compiler can link. It fails at once if there is no such compiler.
%   HOST.target is Rust's name for the platform, and HOST.tools the folder of MinGW's programs, if that is in use.

[machine, manufacturer, tools] = deal(computer(), '', '');
if phstat_host.isoctave()
    if ispc()
        tools = fullfile(OCTAVE_HOME(), 'bin');
    elseif ~isfile(fullfile(OCTAVE_HOME(), 'bin', 'mkoctfile'))
        error('phstat:setup', 'phstat_setup: mkoctfile is missing; on Debian and Ubuntu, install octave-dev.');
    end
elseif ispc() || ismac()
    compilers = feval('mex.getCompilerConfigurations', 'C', 'Selected');
    if isempty(compilers)
        error('phstat:setup', 'phstat_setup: mex has no C compiler. %s', ...
              phstat_build.compiler_advice(phstat_build.rust_target(machine, '')));
    end
    manufacturer = compilers(1).Manufacturer;
    if strcmp(manufacturer, 'GNU')
        tools = fullfile(compilers(1).Location, 'bin');
    end
end
host = struct('target', phstat_build.rust_target(machine, manufacturer), 'tools', tools);
end
