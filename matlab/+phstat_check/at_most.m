function at_most(name, given, most)
%AT_MOST   Raise an error if the function NAME was GIVEN more arguments than it takes.

if given > most
    error('phstat:arguments', '%s: too many arguments (%d); it takes %d', name, given, most);
end
end
