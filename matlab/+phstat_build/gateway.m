function gateway(toolbox)
%GATEWAY   Build the MEX file if it is missing, older than its sources, or made for another release of the host.
%   A checkout builds the Rust library first. An installed toolbox carries that library in mex/lib.

folder = fullfile(toolbox, 'mex');
target = fullfile(folder, ['phstat_mex.' mexext()]);
root = fileparts(toolbox);
installed = isfolder(fullfile(folder, 'lib'));
record = [target '.host'];
is_foreign = isfile(record) && ~strcmp(fileread(record), host_release());
if installed && isfile(target) && ~is_foreign
    return
end
sources = [{fullfile(folder, '*.c'), fullfile(folder, '*.h')}, ...
           fullfile(root, {'Cargo.toml', 'Cargo.lock', 'build.rs', fullfile('include', 'phstat.h')}), ...
           fullfile(regexp(genpath(fullfile(root, 'src')), ['[^' pathsep() ']+'], 'match'), '*.rs')];
if isfile(target) && isfile(record) && ~is_foreign && newest({target}) >= newest(sources)
    return
end

fprintf('phstat_setup: building the MEX file; the first time takes a few minutes.\n');
% Compiling in a scratch folder keeps blanks in the toolbox's path away from the compiler drivers.
scratch = tempname();
mkdir(scratch);
cleanup = onCleanup(@() remove(scratch));
if installed
    [libraries, headers] = deal(fullfile(folder, 'lib'));
    report = fileread(fullfile(libraries, 'native-libs.txt'));
else
    [libraries, headers] = deal(fullfile(root, 'target', 'release'), fullfile(root, 'include'));
    report = run_cargo(root);
end
% Only Rust's msvc toolchain names its system libraries as files.
native = regexp(report, 'native-static-libs: ([^\r\n]*)', 'tokens', 'once');
native = regexp(native{1}, '-l\S+|\S+\.lib', 'match');
archives = {'libphstat.a', 'phstat.lib'};
archive = archives{1 + any(~strncmp(native, '-l', 2))};
copyfile(fullfile(libraries, archive), scratch);
copyfile(fullfile(headers, 'phstat.h'), scratch);
for file = [listing(fullfile(folder, '*.c')), listing(fullfile(folder, '*.h'))]
    copyfile(fullfile(folder, file{1}), scratch);
end
compile(scratch, archive, native);

% Renaming leaves the old file whole for any process that has it loaded.
[~, unique_name] = fileparts(scratch);
[done, cause] = copyfile(fullfile(scratch, ['phstat_mex.' mexext()]), [target '.' unique_name]);
if done
    [done, cause] = movefile([target '.' unique_name], target, 'f');
end
is_loaded = exist('phstat_mex', 'file') && mislocked('phstat_mex');
if ~done && is_loaded && ispc()
    error('phstat:setup', 'phstat_setup: the old MEX file is loaded and cannot be replaced; restart and try again.');
elseif ~done
    error('phstat:setup', 'phstat_setup: cannot write %s: %s', target, cause);
elseif is_loaded
    warning('phstat:setup', 'phstat_setup: the old MEX file stays loaded; restart to use the new one.');
end
id = fopen(record, 'w');
fprintf(id, '%s', host_release());
fclose(id);
end

function release = host_release()
% Octave's MEX interface changes with its major version, and MATLAB's with each release.
release = regexp(version(), '^\d+', 'match', 'once');
if ~phstat_host.isoctave()
    release = regexp(version(), '^\d+\.\d+', 'match', 'once');
end
end

function names = listing(pattern)
files = dir(pattern);
names = {files.name};
end

function time = newest(patterns)
time = 0;
state = warning('off', 'all');
restore = onCleanup(@() warning(state));
for k = 1:numel(patterns)
    files = dir(patterns{k});
    time = max([time, files.datenum]);
end
end

function remove(folder)
for file = reshape(setdiff(listing(folder), {'.', '..'}), 1, [])
    delete(fullfile(folder, char(file)));
end
rmdir(folder);
end

function report = run_cargo(root)
[status, ~] = system(phstat_build.cargo_command(root, '--version'));
if status ~= 0
    error('phstat:setup', 'phstat_setup: cargo was not found; install Rust (rustup) and try again.');
end
build = 'rustc --release --lib --locked --color never --target-dir target -- --print native-static-libs';
[status, report] = system(phstat_build.cargo_command(root, build));
if status ~= 0
    error('phstat:setup', 'phstat_setup: cargo failed:\n%s', report);
end
end

function compile(scratch, archive, native)
inputs = [fullfile(scratch, listing(fullfile(scratch, '*.c'))), {fullfile(scratch, archive)}];
if isunix() && ~ismac()
    native = [native, {'-Wl,--exclude-libs,ALL', '-Wl,--gc-sections', '-Wl,--strip-debug'}];
end
if phstat_host.isoctave()
    if ~isfile(fullfile(OCTAVE_HOME(), 'bin', 'mkoctfile')) && ~ispc()
        error('phstat:setup', 'phstat_setup: mkoctfile is missing; on Debian and Ubuntu, install octave-dev.');
    end
    [output, status] = mkoctfile('--mex', '-std=gnu99', '-o', fullfile(scratch, 'phstat_mex.mex'), ...
                                 inputs{:}, native{:});
    if status ~= 0
        error('phstat:setup', 'phstat_setup: mkoctfile failed:\n%s', output);
    end
else
    manufacturer = '';
    if ispc()
        compilers = feval('mex.getCompilerConfigurations', 'C', 'Selected');
        if isempty(compilers)
            error('phstat:setup', 'phstat_setup: mex has no C compiler; install one and run "mex -setup C".');
        end
        manufacturer = compilers(1).Manufacturer;
    end
    flags = phstat_build.mex_flags(computer('arch'), archive, native, manufacturer);
    mex('-silent', '-outdir', scratch, '-output', 'phstat_mex', inputs{:}, flags{:});
end
end
