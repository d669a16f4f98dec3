function varargout = call_as(name, inner, varargin)
%CALL_AS   Call the gateway's function INNER on behalf of NAME, so that errors carry the name that the user typed.

try
    [varargout{1:max(nargout, 1)}] = phstat_mex(inner, varargin{:});
catch failure
    error(struct('identifier', failure.identifier, 'message', strrep(failure.message, inner, name)));
end
end
