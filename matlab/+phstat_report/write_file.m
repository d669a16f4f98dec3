function write_file(name, file, text)
%WRITE_FILE   Write a text to FILE, in UTF-8.
%   The text goes into a new file beside FILE, which takes its place only when it is complete.

if ~phstat_host.isoctave()
    text = unicode2native(text, 'UTF-8');
end
bytes = uint8(text);

[~, unique] = fileparts(tempname());
partial = [file '.' unique];
[id, cause] = fopen(partial, 'w');
if id >= 0
    cleanup = onCleanup(@() phstat_host.remove(partial));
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
cause = phstat_host.move(partial, file);
end
