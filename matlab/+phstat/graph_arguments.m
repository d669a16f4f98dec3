function [ends, weights, count, weighted] = graph_arguments(name, directed, varargin)
%GRAPH_ARGUMENTS   Read the arguments of the graph stand-ins: none, a matrix, or (s, t, w, n).

phstat.arity(name, numel(varargin), [0 4], 0, 0);
if ~all(cellfun(@(value) (isnumeric(value) || islogical(value)) && isreal(value), varargin))
    error('phstat:type', '%s: this stand-in takes only real arrays: a matrix, or (s, t, w, n)', name);
end
if numel(varargin) == 1
    A = varargin{1};
    if ~ismatrix(A) || size(A, 1) ~= size(A, 2) || (~directed && ~isequal(A, A'))
        error('phstat:shape', '%s: the matrix must be square, and for a graph symmetric', name);
    end
    [from, to, weights] = find(A);
    kept = directed | from <= to;
    varargin = {from(kept), to(kept), weights(kept), size(A, 1)};
    weighted = ~islogical(A);
else
    weighted = numel(varargin) >= 3 && (~isempty(varargin{3}) || isempty(varargin{1}));
    varargin(end + 1:4) = {[]};
end
phstat.admit(name, 64 * sum(cellfun(@numel, varargin)), 'the edges');
vectors = cellfun(@(value) full(double(value(:))), varargin, 'UniformOutput', false);
[from, to, weights, count] = vectors{:};
lengths = [numel(from), numel(to), numel(weights)];
lengths = lengths([true, true, weighted]);
edges = unique(lengths(lengths ~= 1));
if numel(edges) > 1
    error('phstat:shape', '%s: s, t and w must have one length, or be single numbers', name);
elseif isempty(edges)
    edges = 1;
end
ends = [from + zeros(edges, 1), to + zeros(edges, 1)];
if weighted
    weights = weights + zeros(edges, 1);
end
if isempty(count)
    count = max([0; ends(:)]);
end
numbers = [ends(:); count + 1];
if ~isscalar(count) || any(~isfinite(numbers) | numbers < 1 | numbers ~= round(numbers)) || any(ends(:) > count)
    error('phstat:value', '%s: nodes must be whole numbers from 1 to their count n', name);
end
if ~directed
    ends = sort(ends, 2);
end
end
