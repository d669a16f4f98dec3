function handle = canvas(width, height)
%CANVAS   Open a white figure of this many pixels.

corner = get(0, 'DefaultFigurePosition');
handle = figure('Color', 'w', 'PaperPositionMode', 'auto', 'Position', [corner(1:2), width, height]);
end
