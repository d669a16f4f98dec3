function betti_axes(panel, thresholds, values)
%BETTI_AXES   Label and scale the first or second PANEL of Betti curves.

labels = {'Components, \beta_0', 'Cycles, \beta_1'};
set(gca(), 'XLim', phstat.limits(thresholds, 0), 'YLim', phstat.limits([0; 1; values(:)], 0.05));
phstat.dress('Threshold', labels{panel});
end
