function error(varargin)
%ERROR   A stand-in for MATLAB's function, which formats only scalars and texts.

if ischar(varargin{1}) && strncmp(varargin{1}, 'phstat:', 7) && ...
    ~all(cellfun(@(value) ischar(value) || isscalar(value), varargin))
    builtin('error', 'MATLAB:error:nonScalarInput', 'Formatted arguments cannot be non-scalar numeric matrices.');
end
builtin('error', varargin{:});
end
