function texts = harmless(texts)
%HARMLESS   TEXTS without the quotes, backticks and line ends by which gnuplot would read them as commands.
%   Octave passes texts on unescaped, and names come from files. Other toolkits get them as they are.

if phstat_host.isoctave() && strcmp(get(gcf(), '__graphics_toolkit__'), 'gnuplot')
    texts = regexprep(texts, {['[' char([34 96]) ']'], '\\$', '[\r\n]'}, {char(39), '\\ ', ' '});
end
end
