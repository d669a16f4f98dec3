function required(name, given, varargin)
%REQUIRED   Raise an error unless the function NAME was GIVEN at least the arguments that are named.

if given < numel(varargin)
    error('phstat:arguments', '%s: too few arguments (%d); the call is %s(%s)', ...
          name, given, name, strjoin(varargin, ', '));
end
end
