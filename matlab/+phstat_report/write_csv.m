function write_csv(name, file, sheet)
%WRITE_CSV   Write a table to FILE. SHEET has a heading and the values, texts or numbers, of a column in each row.
%   The text goes into a new file beside FILE, which takes its place only when it is complete.

if ~phstat_check.istext(file)
    error('phstat:type', '%s: File must be the name of a file', name);
end
file = char(file);
entries = cellfun(@as_entries, sheet(:, 2)', 'UniformOutput', false);
entries = [sheet(:, 1), [entries{:}]'];
text = sprintf([strjoin(repmat({'%s'}, 1, size(sheet, 1)), ','), '\r\n'], entries{:});
if ~phstat_host.isoctave()
    text = unicode2native(text, 'UTF-8');
end
% With this mark, spreadsheets read the file as UTF-8.
bytes = [uint8([239 187 191]), uint8(text)];

[~, unique] = fileparts(tempname());
partial = [file '.' unique];
[id, cause] = fopen(partial, 'w');
if id >= 0
    cleanup = onCleanup(@() remove(partial));
    written = fwrite(id, bytes);
    cause = 'the disk may be full';
    if fclose(id) == 0 && written == numel(bytes) && stored_bytes(partial) == numel(bytes)
        cause = replace_file(partial, file);
    end
end
if ~isempty(cause)
    error('phstat:file', '%s: %s was not written: %s', name, file, cause);
end
end

function entries = as_entries(values)
if isnumeric(values)
    entries = strrep(regexp(sprintf('%.16g,', values), '[^,]+', 'match')', 'NaN', 'NA');
    return
end
% A spreadsheet runs a cell that starts with one of these characters as a formula, even in quotes.
is_formula = cellfun(@(text) ~isempty(text) && any(text(1) == sprintf('=+-@\t\r')), values);
values(is_formula) = strcat({''''}, values(is_formula));
quote = char(34);
entries = strcat({quote}, strrep(values, quote, [quote quote]), {quote});
end

function count = stored_bytes(file)
id = fopen(file, 'r');
fseek(id, 0, 'eof');
count = ftell(id);
fclose(id);
end

function cause = replace_file(partial, file)
% CAUSE is empty on success. A file that may not be written to is not replaced either.
if isfolder(file)
    cause = 'it is a folder';
    return
elseif isfile(file)
    [id, cause] = fopen(file, 'r+');
    if id < 0
        return
    end
    fclose(id);
end
if phstat_host.isoctave()
    % Octave's movefile hands the names to a shell.
    [~, cause] = feval('rename', partial, file);
else
    [~, cause] = movefile(partial, file, 'f');
end
end

function remove(file)
if isfile(file) && phstat_host.isoctave()
    feval('unlink', file);
elseif isfile(file)
    delete(file);
end
end
