function pack_toolbox(binaries, file)
%PACK_TOOLBOX   Write the MATLAB add-on FILE, with the MEX files and licences in the folder BINARIES.
%   Its users need no compiler and no set-up. Packing needs MATLAB R2023a or later.

root = fileparts(fileparts(mfilename('fullpath')));
stage = fullfile(tempname(), 'phstat');
mkdir(stage);
copyfile(fullfile(root, 'matlab'), stage);
rmdir(fullfile(stage, 'mex'), 's');
rmdir(fullfile(stage, 'private'), 's');
delete(fullfile(stage, 'PKG_ADD'));
copyfile(binaries, fullfile(stage, 'mex'));
for name = {'docs', 'examples', 'LICENSE', 'README.md', 'CITATION.cff'}
    copyfile(fullfile(root, name{1}), fullfile(stage, name{1}));
end

% MATLAB tells an upgrade from another add-on by this identifier, so it never changes.
options = matlab.addons.toolbox.ToolboxOptions(stage, 'a79911c9-9f42-49a2-8764-95bce745064b');
release = regexp(fileread(fullfile(root, 'Cargo.toml')), '\nversion = "([^"]*)"', 'tokens', 'once');
options.ToolboxName = 'phstat';
options.ToolboxVersion = release{1};
options.Summary = 'Statistical inference on persistent homology, compatible with PH-STAT';
entries = dir(stage);
folders = {entries([entries.isdir]).name};
folders = setdiff(folders(~startsWith(folders, {'.', '+'})), {'docs'});
options.ToolboxMatlabPath = [{stage}, fullfile(stage, folders)];
options.SupportedPlatforms.MatlabOnline = false;
options.OutputFile = file;
matlab.addons.toolbox.packageToolbox(options);
end
