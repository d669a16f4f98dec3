function cause = move(file, target)
%MOVE   Rename FILE to TARGET, which it replaces. CAUSE is empty on success.

if phstat_host.isoctave()
    % Octave's movefile takes the names for patterns, and hands them to a shell.
    [~, cause] = feval('rename', file, target);
else
    [~, cause] = movefile(file, target, 'f');
end
end
