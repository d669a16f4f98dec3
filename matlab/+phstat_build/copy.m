function cause = copy(file, target)
%COPY   Copy the bytes of FILE to TARGET. CAUSE is empty on success. Octave's COPYFILE takes names for patterns.

[source, cause] = fopen(file, 'r');
if source < 0
    return
end
bytes = fread(source, Inf, '*uint8');
fclose(source);
[id, cause] = fopen(target, 'w');
if id >= 0
    written = fwrite(id, bytes);
    if fclose(id) ~= 0 || written ~= numel(bytes)
        cause = 'the disk may be full';
    end
end
end
