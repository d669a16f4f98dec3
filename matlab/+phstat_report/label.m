function text = label(R, names, k)
%LABEL   The name of feature K of a checked result of WS_LOCALIZE.

if any(strcmp(R.by, {'node', 'column'}))
    nodes = k;
elseif strcmp(R.by, 'cycle')
    nodes = R.cycles{k};
else
    nodes = R.edges(k, :);
end
text = sprintf(' - %s', names{nodes});
text = text(4:end);
end
