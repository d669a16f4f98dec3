function draw_guide(data)
%DRAW_GUIDE   Run the guide on the ADHD study in the folder DATA, and save its figures beside this file.
%   It needs phstat and the examples on the path.

here = fileparts(mfilename('fullpath'));
close('all');
eval(guide_blocks(data));
names = {'guide-betti.png', 'guide-panels.png', 'guide-subnetwork.png', 'guide-subjects.png'};
for k = 1:numel(names)
    set(k, 'PaperPositionMode', 'auto');
    print(k, fullfile(here, names{k}), '-dpng', '-r80');
end
end
