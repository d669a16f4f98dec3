function colors = palette()
%PALETTE   The colours that all plots share.

colors.ink = [0.15 0.15 0.18];
colors.grey = [0.6 0.62 0.66];
colors.red = [0.82 0.13 0.13];
colors.blue = [0.1 0.33 0.8];
colors.yellow = [1 0.85 0.15];
colors.series = [colors.red; colors.blue; 0 0.55 0.35; 0.9 0.55 0; 0.5 0.25 0.7; 0.3 0.65 0.85];
end
