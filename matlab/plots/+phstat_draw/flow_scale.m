function flow_scale(span)
%FLOW_SCALE   The colour scale of arrows, which is dark enough at both ends to show on white.

phstat_draw.scale(span, 'Size of flow', [0.55 0.7 0.9; 0.2 0.35 0.8; 0.55 0.2 0.65; 0.85 0.1 0.1]);
end
