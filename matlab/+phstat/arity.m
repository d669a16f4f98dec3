function arity(name, given, allowed, wanted, outputs)
%ARITY   Check a call's numbers of arguments, against ALLOWED = [least most], and of outputs.

if given < allowed(1)
    error('phstat:arguments', '%s: too few arguments (%d); it needs %d', name, given, allowed(1));
elseif given > allowed(end)
    error('phstat:arguments', '%s: too many arguments (%d); it takes %d', name, given, allowed(end));
elseif wanted > outputs
    error('phstat:arguments', '%s: %d outputs were asked for; it has %d', name, wanted, outputs);
end
end
