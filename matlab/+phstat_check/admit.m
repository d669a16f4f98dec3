function admit(name, bytes, what)
%ADMIT   Raise an error if WHAT, for the function NAME, needs more bytes than the memory limit.

limit = phstat_config('MemoryLimit');
if ~(bytes <= limit)
    error('phstat:memory', '%s: %s would need %.3g GB, above the MemoryLimit of %.3g GB', ...
          name, what, bytes / 1e9, limit / 1e9);
end
end
