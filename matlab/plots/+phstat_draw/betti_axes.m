function betti_axes(panel, thresholds, values)
%BETTI_AXES   Label and scale the first or second PANEL of Betti curves.

labels = {'Components, \beta_0', 'Cycles, \beta_1'};
set(gca(), 'XLim', phstat_draw.limits(thresholds, 0), 'YLim', phstat_draw.limits([0; 1; max(values(:))], 0.05));
phstat_draw.dress('Threshold', labels{panel});
end
