function varargout = fields(name, what, value, varargin)
%FIELDS   Some fields of the argument WHAT, which must be one struct that has them.

if ~isstruct(value) || ~isscalar(value) || ~all(isfield(value, varargin))
    error('phstat:type', '%s: %s must be a struct with the fields %s', name, what, strjoin(varargin, ', '));
end
varargout = cellfun(@(field) value.(field), varargin, 'UniformOutput', false);
end
