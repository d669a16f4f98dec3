function tests = test_setup()
%TEST_SETUP   What the set-up asks of cargo and of MATLAB's mex on each system.

tests = localfunctions();
end

function host = host_(target)
host = struct('target', target, 'tools', '');
end

function with_cargo_for_(own, folder, work)
% Puts a cargo on the path that claims to run on the platform OWN, and that logs a build in place of doing it.
id = fopen(fullfile(folder, 'cargo'), 'w');
fprintf(id, ['#!/bin/sh\n[ "$1" != -vV ] || exec echo host: %s\necho "$@" >built\n' ...
             'echo note: native-static-libs: -lSystem -lm\n'], own);
fclose(id);
system(['chmod +x ' fullfile(folder, 'cargo')]);
before = getenv('PATH');
restore = onCleanup(@() setenv('PATH', before));
setenv('PATH', [folder ':' before]);
work();
end

function each_host_is_given_its_target()
cases = {'GLNXA64', '', 'x86_64-unknown-linux-gnu'
         'MACI64', '', 'x86_64-apple-darwin'
         'MACA64', '', 'aarch64-apple-darwin'
         'PCWIN64', 'GNU', 'x86_64-pc-windows-gnu'
         'PCWIN64', 'Microsoft', 'x86_64-pc-windows-msvc'
         'PCWIN64', 'Intel', 'x86_64-pc-windows-msvc'
         'x86_64-pc-linux-gnu', '', 'x86_64-unknown-linux-gnu'
         'aarch64-redhat-linux-gnu', '', 'aarch64-unknown-linux-gnu'
         'x86_64-w64-mingw32', '', 'x86_64-pc-windows-gnu'
         'arm64-apple-darwin23.6.0', '', 'aarch64-apple-darwin'
         'aarch64-apple-darwin24.2.0', '', 'aarch64-apple-darwin'};
expect(cellfun(@phstat_build.rust_target, cases(:, 1), cases(:, 2), 'UniformOutput', false), cases(:, 3));
end

function unix_systems_link_libut_by_name()
for target = {'x86_64-unknown-linux-gnu', 'aarch64-apple-darwin'}
    expect(phstat_build.mex_flags(target{1}, {'-lc', '-lm'}), ...
           {'-R2017b', '-lut', 'LINKLIBS="$LINKLIBS -lc -lm"', 'CFLAGS="$CFLAGS -std=gnu99"'});
end
end

function windows_takes_the_libraries_of_its_compiler()
libraries = fullfile(matlabroot(), 'extern', 'lib', 'win64', {'microsoft', 'mingw64'}, 'libut.lib');
[archive, native] = phstat_build.link_inputs('', sprintf('native-static-libs: ntdll.lib /defaultlib:msvcrt\r\n'));
expect([{archive}, phstat_build.mex_flags('x86_64-pc-windows-msvc', native)], ...
       {'phstat.lib', '-R2017b', libraries{1}, 'LINKLIBS="$LINKLIBS ntdll.lib"'});
[archive, native] = phstat_build.link_inputs('', 'native-static-libs: -lntdll');
expect([{archive}, phstat_build.mex_flags('x86_64-pc-windows-gnu', native)], ...
       {'libphstat.a', '-R2017b', libraries{2}, 'LINKLIBS="$LINKLIBS -lntdll"', 'CFLAGS="$CFLAGS -std=gnu99"'});
end

function an_intel_host_on_apple_silicon_gets_its_own_target()
folder = tempname();
mkdir(folder);
library = @(target) phstat_build.cargo_library(folder, host_(target));
is_cross = @() ~isempty(strfind(fileread(fullfile(folder, 'built')), '--target x86_64-apple-darwin --'));
found = @() {library('x86_64-apple-darwin'), is_cross(), library('aarch64-apple-darwin'), is_cross()};
wanted = {[folder '/target/x86_64-apple-darwin/release/libphstat.a'], true, ...
          [folder '/target/release/libphstat.a'], false};
with_cargo_for_('aarch64-apple-darwin', folder, @() expect(found(), wanted));
delete(fullfile(folder, '*'));
rmdir(folder);
end

function an_archive_for_another_system_is_named()
expect_error(@() phstat_build.bundled_library(tempname(), host_('aarch64-apple-darwin')), 'setup', ...
             'no library for aarch64-apple-darwin');
end

function large_results_are_ordinary_arrays_of_zeros()
assert(exist('phstat_zeros', 'file') == 3);
for round = 1:3
    made = phstat_host.allocate(700, 1001, round);
    copy = made;
    made(:) = 1;
    clear('phstat_zeros');
    assert(isequal(copy, zeros(700, 1001, round)) && all(made(:) == 1));
end
end

function cargo_is_found_from_any_shell_and_folder()
folder = [tempname() ' it''s here! $HOME'];
mkdir(folder);
[status, ~] = system(phstat_build.cargo_command(folder, '--version', phstat_build.platform()));
script = fullfile(tempdir(), sprintf('phstat-%d.csh', getpid()));
id = fopen(script, 'w');
fprintf(id, '%s\n', phstat_build.cargo_command(folder, '--version', phstat_build.platform()));
fclose(id);
[~, printed] = system(['tcsh -f ' script]);
delete(script);
rmdir(folder);
expect({status, printed(1:min(end, 5))}, {0, 'cargo'});
end

function genpath_shadows_nothing_of_the_host()
folders = strsplit(genpath(repository()), pathsep());
folders = folders(cellfun('isempty', regexp(folders, '/target/(venv|debug|release)/', 'once')));
files = cellfun(@(folder) phstat_host.matching(fullfile(folder, '*.m')), folders, 'UniformOutput', false);
names = regexprep([files{:}], '.*/|\.m$', '');
assert(ismember('WS_test', names));
stand_ins = regexprep(glob(repository('*', 'private', '*', '*.m')), '.*/|\.m$', '');
assert(all(ismember({'graph', 'digraph', 'string', 'table', 'mex', 'system'}, stand_ins)));
expect(names(ismember(names, stand_ins) | cellfun(@(name) exist(name, 'builtin') > 0, names)), cell(1, 0));
end

function a_mac_is_told_to_get_all_of_xcode()
assert(~isempty(regexp(phstat_build.compiler_advice('aarch64-apple-darwin'), 'full Xcode.*-license', 'once')));
assert(~isempty(strfind(phstat_build.compiler_advice('x86_64-pc-windows-msvc'), 'MinGW')));
end

function the_checks_for_matlab_pass_on_its_stand_ins()
with_folder(repository('tests', 'private', 'host_types'), @() with_folder(repository('tests', 'hosts'), @host_checks));
end

function errors_format_only_scalars()
refused = @() cellcomplex_display_flows(struct('nodes', [0 0; 1 1], 'edges', [1 2]), 1, 2, 1);
with_folder(repository('tests', 'private', 'strict'), @() expect_error(refused, 'value', 'vmin is 2 and vmax is 1'));
end

function shards_are_found_in_a_folder_with_brackets()
in_folder(@(folder) merge_in_(fullfile(folder, 'study [2024]')));
end

function merge_in_(folder)
mkdir(folder);
test = @(varargin) WS_test(abs((1:9) - (1:9)'), (1:9) > 4, varargin{:});
for k = 1:2
    R = test('Shard', [k 2], 'Seed', 1);
    save('-v7', fullfile(folder, sprintf('part%d.mat', k)), 'R');
end
expect(WS_merge(fullfile(folder, 'part*.mat')).count, test().count);
end
