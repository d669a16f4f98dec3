function gateway(toolbox)
%GATEWAY   Build the MEX file if it is missing, older than its sources, or made for another release of the host.

folder = fullfile(toolbox, 'mex');
target = fullfile(folder, ['phstat_mex.' mexext()]);
is_checkout = ~isfolder(fullfile(folder, 'lib')) && isfile(fullfile(fileparts(toolbox), 'Cargo.toml'));
if isfile(target) && ~is_stale(target, toolbox, is_checkout)
    return
end

% Compiling in a scratch folder keeps blanks in the toolbox's path away from the compiler drivers.
scratch = tempname();
[~, suffix] = fileparts(scratch);
if ~write([target '.' suffix], '')
    % Users of a shared copy may run other releases than the one that built it, which mostly load it too.
    if isfile(target) && ~is_checkout
        warning('phstat:setup', ['phstat_setup: the MEX file was built for another release, and %s cannot be ' ...
                                 'written to. If phstat_selftest fails, copy the toolbox and set that up.'], folder);
        return
    end
    error('phstat:setup', 'phstat_setup: cannot write to %s; run it as someone who can, or copy the toolbox.', folder);
end
phstat_host.remove([target '.' suffix]);
mkdir(scratch);
cleanup = onCleanup(@() discard(scratch));

host = phstat_build.platform();
if is_checkout
    fprintf('phstat_setup: building the library and the MEX file; the first time takes a few minutes.\n');
    headers = fullfile(fileparts(toolbox), 'include');
    [archive, native] = phstat_build.cargo_library(fileparts(toolbox), host);
else
    fprintf('phstat_setup: building the MEX file.\n');
    [archive, native] = phstat_build.bundled_library(fullfile(folder, 'lib'), host);
    headers = fileparts(archive);
end
for file = [{archive, fullfile(headers, 'phstat.h')}, listing(folder, '*.c*'), listing(folder, '*.h')]
    [~, name, extension] = fileparts(file{1});
    cause = phstat_build.copy(file{1}, fullfile(scratch, [name extension]));
    if ~isempty(cause)
        error('phstat:setup', 'phstat_setup: cannot copy %s to %s: %s', file{1}, scratch, cause);
    end
end
[~, name, extension] = fileparts(archive);
phstat_build.compile(scratch, [name extension], native, host);

replace(fullfile(scratch, ['phstat_mex.' mexext()]), target, suffix);
if isfile(fullfile(scratch, 'phstat_zeros.oct'))
    replace(fullfile(scratch, 'phstat_zeros.oct'), fullfile(folder, 'phstat_zeros.oct'), suffix);
elseif phstat_host.isoctave()
    phstat_host.remove(fullfile(folder, 'phstat_zeros.oct'));
end
write([target '.host'], host_release());
if is_loaded()
    warning('phstat:setup', 'phstat_setup: the old MEX file stays loaded; restart to use the new one.');
end
end

function stale = is_stale(target, toolbox, is_checkout)
record = [target '.host'];
stale = isfile(record) && ~strcmp(fileread(record), host_release());
if is_checkout && ~stale
    root = fileparts(toolbox);
    sources = [fullfile(toolbox, 'mex', {'*.c*', '*.h'}), ...
               fullfile(root, {'Cargo.toml', 'Cargo.lock', 'build.rs', fullfile('include', 'phstat.h')}), ...
               fullfile(regexp(genpath(fullfile(root, 'src')), ['[^' pathsep() ']+'], 'match'), '*.rs')];
    stale = ~isfile(record) || newest({target}) < newest(sources);
end
end

function release = host_release()
% Octave's MEX interface changes with its major version, and MATLAB's with each release.
release = regexp(version(), '^\d+', 'match', 'once');
if ~phstat_host.isoctave()
    release = regexp(version(), '^\d+\.\d+', 'match', 'once');
end
end

function loaded = is_loaded()
loaded = exist('phstat_mex', 'file') && mislocked('phstat_mex');
end

function replace(built, target, suffix)
% Renaming leaves the old file whole for any process that has it loaded. Windows refuses even that.
staged = [target '.' suffix];
cause = phstat_build.copy(built, staged);
if isempty(cause)
    cause = phstat_host.move(staged, target);
end
phstat_host.remove(staged);
done = isempty(cause);
if ~done && ispc() && is_loaded()
    error('phstat:setup', 'phstat_setup: the old MEX file is loaded and cannot be replaced; restart and try again.');
elseif ~done
    error('phstat:setup', 'phstat_setup: cannot write %s: %s', target, cause);
end
end

function done = write(file, text)
id = fopen(file, 'w');
done = id >= 0;
if done
    fprintf(id, '%s', text);
    fclose(id);
end
end

function paths = listing(folder, pattern)
paths = phstat_host.matching(fullfile(folder, pattern));
end

function time = newest(patterns)
files = cellfun(@phstat_host.matching, patterns, 'UniformOutput', false);
if phstat_host.isoctave()
    time = max(cellfun(@(file) getfield(feval('stat', file), 'mtime'), [files{:}]));
else
    time = max(cellfun(@(file) getfield(dir(file), 'datenum'), [files{:}]));
end
end

function discard(folder)
cellfun(@phstat_host.remove, listing(folder, '*'));
rmdir(folder);
end
