function names = literal(names)
%LITERAL   NAMES as labels of ticks that have no interpreter. gnuplot reads marks in those all the same.

if phstat_host.isoctave() && strcmp(get(gcf(), '__graphics_toolkit__'), 'gnuplot')
    names = regexprep(phstat_draw.harmless(names), '([_^@&~{}])', '\\\\$1');
end
end
