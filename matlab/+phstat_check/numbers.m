function value = numbers(name, what, value, shape, allowed)
%NUMBERS   The argument WHAT of the plot NAME as a checked full double array.
%   SHAPE is 'vector' (returned as a column), 'scalar', 'matrix', 'stack' or the allowed numbers of columns.
%   ALLOWED is 'finite' (default), 'infinite' (anything but NaN) or 'any'.

if ~(isnumeric(value) || islogical(value)) || ~isreal(value)
    error('phstat:type', '%s: %s must be a real numeric array, not this %s', name, what, class(value));
end
phstat_check.admit(name, (16 + 48 * ~strcmp(shape, 'stack')) * prod(max(size(value), 1)), ['drawing ' what]);
value = double(full(value));
if isnumeric(shape)
    fits = isempty(value) || (ismatrix(value) && any(size(value, 2) == shape));
    wanted = ['a matrix with ' strjoin(arrayfun(@num2str, shape, 'UniformOutput', false), ' or ') ' columns'];
else
    kinds = {'vector', 'scalar', 'matrix', 'stack'};
    fits = [isempty(value) || isvector(value), isscalar(value), ismatrix(value), ...
            ndims(value) <= 3 && size(value, 1) == size(value, 2)];
    [fits, wanted] = deal(fits(strcmp(shape, kinds)), ['a ' strrep(shape, 'stack', 'stack of square matrices')]);
end
if ~fits && strcmp(shape, 'stack') && size(value, 2) == size(value, 3)
    error('phstat:shape', '%s: %s has the size %s; if subjects come first, pass permute(%s, [2 3 1])', ...
          name, what, mat2str(size(value)), what);
elseif ~fits
    error('phstat:shape', '%s: %s has the size %s; it must be %s', name, what, mat2str(size(value)), wanted);
elseif strcmp(shape, 'vector')
    value = value(:);
elseif isnumeric(shape) && isempty(value)
    value = zeros(0, shape(1));
end
if nargin < 5
    allowed = 'finite';
end
bad = find(~(abs(value) <= 1e100) & ~(isinf(value) & strcmp(allowed, 'infinite')), 1);
if ~isempty(bad) && ~strcmp(allowed, 'any')
    error('phstat:nonfinite', '%s: %s(%d) is %g; it must be finite, and at most 1e100 in size', ...
          name, what, bad, value(bad));
end
end
