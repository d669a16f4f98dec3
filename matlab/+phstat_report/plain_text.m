function text = plain_text(blocks)
%PLAIN_TEXT   The BLOCKS of a report as text, with the columns of each table lined up.

lines = {};
for part = blocks
    rows = repmat({''}, 1, size(part.rows, 1));
    for column = part.rows
        widths = cellfun(@width, column);
        for k = 1:numel(rows)
            rows{k} = [rows{k}, '  ', column{k}, blanks(max(widths) - widths(k))];
        end
    end
    lines = [lines, part.lines, deblank(rows)]; %#ok<AGROW>
end
text = sprintf('%s\n', lines{:});
end

function count = width(text)
% Octave holds text as UTF-8, in which the bytes from 128 to 191 go on with a character.
count = numel(text) - phstat_host.isoctave() * nnz(text >= 128 & text < 192);
end
