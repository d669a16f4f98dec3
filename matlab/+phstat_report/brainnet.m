function [node, edge] = brainnet(name, R, names, alpha)
%BRAINNET   The texts of BrainNet Viewer's .node and .edge files, for the findings of a checked result of WS_LOCALIZE.

if any(strcmp(R.by, {'system', 'column'})) || size(R.coordinates, 2) ~= 3
    error('phstat:option', '%s: a .node file needs findings among regions, and their ''Coordinates'' as p x 3', name);
end
found = phstat_report.findings(R, alpha);
color = ones(R.nodes, 1);
if ~isempty(R.systems)
    [~, ~, color] = unique(R.systems);
end
% The viewer ends a name at a blank, and takes a line with this sign for a comment.
entries = [num2cell([R.coordinates, color(:), found.share]), regexprep(names, {'[\s#]', '^$'}, {'_', '-'})]';
node = sprintf('%.10g\t%.10g\t%.10g\t%d\t%.10g\t%s\n', entries{:});
values = found.values + strcmp(R.by, 'cycle');
matrix = full(sparse(found.edges, found.edges(:, [2 1]), [values, values], R.nodes, R.nodes));
edge = sprintf([repmat('%.10g\t', 1, R.nodes - 1), '%.10g\n'], matrix);
end
