function [code, shown] = guide_blocks(data)
%GUIDE_BLOCKS   The code of the guide, for the ADHD study in the folder DATA, or for the simulated one if that is ''.
%   SHOWN has the lines that the guide shows as its output.

page = fileread(fullfile(fileparts(mfilename('fullpath')), '..', 'guide.md'));
blocks = regexp(page, '```matlab\n(.*?)```', 'tokens');
blocks = [blocks{:}];
blocks(2 - isempty(data)) = [];
code = strrep([blocks{:}], '''cni/', [char(39) data '/']);
shown = regexp(page, '```text\n(.*?)```', 'tokens');
shown = [shown{:}];
shown = regexp([shown{:}], '[^\n]+', 'match');
end
