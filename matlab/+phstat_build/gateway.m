function gateway(toolbox)
%GATEWAY   Build the MEX file if it is missing or older than its sources.
%   A checkout builds the Rust library first. An installed toolbox carries that library in mex/lib.

folder = fullfile(toolbox, 'mex');
target = fullfile(folder, ['phstat_mex.' mexext()]);
root = fileparts(toolbox);
installed = isfolder(fullfile(folder, 'lib'));
if installed && isfile(target)
    return
end
sources = [{fullfile(folder, '*.c'), fullfile(folder, '*.h')}, ...
           fullfile(root, {'Cargo.toml', 'Cargo.lock', 'build.rs', fullfile('include', 'phstat.h')}), ...
           fullfile(regexp(genpath(fullfile(root, 'src')), ['[^' pathsep() ']+'], 'match'), '*.rs')];
if isfile(target) && newest({target}) >= newest(sources)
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
if ~done
    error('phstat:setup', 'phstat_setup: cannot write %s: %s', target, cause);
elseif exist('phstat_mex', 'file') && mislocked('phstat_mex')
    warning('phstat:setup', 'phstat_setup: the old MEX file stays loaded; restart to use the new one.');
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
if ispc()
    [cargo, quoted] = deal('cargo', @(text) ['"' text '"']);
else
    % Desktop launchers miss rustup's folder, and MATLAB's own libraries break compilers.
    cargo = 'env -u LD_LIBRARY_PATH PATH="$PATH:$HOME/.cargo/bin" cargo';
    quoted = @(text) ['''' strrep(text, '''', '''\''''') ''''];
end
[status, ~] = system([cargo ' --version 2>&1']);
if status ~= 0
    error('phstat:setup', 'phstat_setup: cargo was not found; install Rust (rustup) and try again.');
end
command = '%s rustc --release --lib --locked --color never --manifest-path %s --target-dir %s -- %s 2>&1';
[status, report] = system(sprintf(command, cargo, quoted(fullfile(root, 'Cargo.toml')), ...
                                  quoted(fullfile(root, 'target')), '--print native-static-libs'));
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
    [output, status] = mkoctfile('--mex', '-fvisibility=hidden', '-o', fullfile(scratch, 'phstat_mex.mex'), ...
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
