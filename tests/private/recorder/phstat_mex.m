function varargout = phstat_mex(varargin)
%PHSTAT_MEX   Stands before the MEX file, which is on the path as phstat_real, and records each call for replay.c.

state = rand('state');
draw = rand();
rand('state', state);
[varargout, before] = deal(cell(1, max(nargout, 1)), cell(1, 2));
[before{:}] = lastwarn();
lastwarn('', '');
try
    [varargout{:}] = phstat_real(varargin{:});
catch failure
    record_call(varargin, varargout, draw, failure.identifier, '');
    rethrow(failure);
end
[message, identifier] = lastwarn();
record_call(varargin, varargout, draw, '', identifier);
if isempty(message)
    lastwarn(before{:});
end
end
