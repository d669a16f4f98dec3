function remove(file)
%REMOVE   Delete a file, if it is there. Octave's DELETE would take brackets in its name for a pattern.

if isfile(file) && phstat_host.isoctave()
    feval('unlink', file);
elseif isfile(file)
    delete(file);
end
end
