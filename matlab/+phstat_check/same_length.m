function same_length(name, what, found, wanted, each)
%SAME_LENGTH   Raise an error unless the argument WHAT has one entry for each of WANTED things.

if found ~= wanted
    error('phstat:shape', '%s: %s has length %d; it must have one entry for each of the %d %s', ...
          name, what, found, wanted, each);
end
end
