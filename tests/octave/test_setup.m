function tests = test_setup()
%TEST_SETUP   The arguments for MATLAB's mex on each system.

tests = localfunctions();
end

function unix_systems_link_libut_by_name()
for arch = {'glnxa64', 'maci64', 'maca64'}
    expect(phstat_build.mex_flags(arch{1}, 'libphstat.a', {'-lc', '-lm'}, ''), ...
           {'-R2017b', '-lut', 'LINKLIBS="$LINKLIBS -lc -lm"'});
end
end

function windows_takes_the_import_library_of_its_compiler()
libraries = fullfile(matlabroot(), 'extern', 'lib', 'win64', {'microsoft', 'mingw64'}, 'libut.lib');
expect(phstat_build.mex_flags('win64', 'phstat.lib', {'ntdll.lib'}, 'Microsoft'), ...
       {'-R2017b', libraries{1}, 'LINKLIBS="$LINKLIBS ntdll.lib"'});
expect(phstat_build.mex_flags('win64', 'libphstat.a', {'-lntdll'}, 'GNU'), ...
       {'-R2017b', libraries{2}, 'LINKLIBS="$LINKLIBS -lntdll"'});
end

function windows_refuses_a_library_of_the_other_toolchain()
expect_error(@() phstat_build.mex_flags('win64', 'phstat.lib', {}, 'GNU'), 'setup', 'stable-gnu');
expect_error(@() phstat_build.mex_flags('win64', 'libphstat.a', {}, 'Microsoft'), 'setup', 'stable-msvc');
end

function cargo_is_found_from_any_shell_and_folder()
folder = [tempname() ' it''s here! $HOME'];
mkdir(folder);
[status, ~] = system(phstat_build.cargo_command(folder, '--version'));
script = fullfile(tempdir(), sprintf('phstat-%d.csh', getpid()));
id = fopen(script, 'w');
fprintf(id, '%s\n', phstat_build.cargo_command(folder, '--version'));
fclose(id);
[~, printed] = system(['tcsh -f ' script]);
delete(script);
rmdir(folder);
expect({status, printed(1:min(end, 5))}, {0, 'cargo'});
end
