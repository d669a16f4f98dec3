function draw_guide()
%DRAW_GUIDE   Run the code of the guide, and save its figures beside this file.
%   It needs phstat and the examples on the path.

here = fileparts(mfilename('fullpath'));
blocks = regexp(fileread(fullfile(here, '..', 'guide.md')), '```matlab\n(.*?)```', 'tokens');
blocks = [blocks{:}];
close('all');
evalc([blocks{:}]);
files = {'guide-betti.png', 'guide-subnetwork.png', 'guide-panels.png'};
for k = 1:numel(files)
    set(k, 'PaperPositionMode', 'auto');
    print(k, fullfile(here, files{k}), '-dpng', '-r80');
end
end
