classdef phstat_graph
    %PHSTAT_GRAPH   What the stand-ins for MATLAB's graph and digraph share.
    %   They are on the path only in Octave. Edges is a struct with EndNodes and,
    %   if there are weights, Weight; edges are sorted by their end nodes.

    properties
        Edges
    end

    properties (Access = protected)
        count
        directed
    end

    methods

        function G = phstat_graph(directed, varargin)
            names = {'graph', 'digraph'};
            [ends, weights, nodes, weighted] = graph_arguments(names{directed + 1}, directed, varargin{:});
            [edges.EndNodes, order] = sortrows(ends);
            if weighted
                edges.Weight = weights(order(:));
            end
            G.Edges = edges;
            G.count = nodes;
            G.directed = directed;
        end

        function n = numnodes(G)
            n = G.count;
        end

        function m = numedges(G)
            m = size(G.Edges.EndNodes, 1);
        end

        function [from, to] = findedge(G)
            from = G.Edges.EndNodes(:, 1);
            to = G.Edges.EndNodes(:, 2);
        end

        function A = adjacency(G, weighted)
            [from, to] = findedge(G);
            if nargin > 1 && ~strcmpi(weighted, 'weighted')
                error('phstat:option', 'adjacency: the second argument must be ''weighted''');
            elseif nargin > 1 && isfield(G.Edges, 'Weight')
                A = sparse(from, to, G.Edges.Weight, G.count, G.count);
            else
                A = double(sparse(from, to, 1, G.count, G.count) ~= 0);
            end
            if ~G.directed
                A = A + triu(A, 1)';
            end
        end

        function disp(G)
            fprintf('  %s with %d nodes and %d edges\n', class(G), numnodes(G), numedges(G));
        end

    end
end

function [ends, weights, count, weighted] = graph_arguments(name, directed, varargin)
    % Reads the arguments of a constructor: none, a matrix, or (s, t, w, n).

    phstat_check.at_most(name, numel(varargin), 4);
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
    phstat_check.admit(name, 64 * sum(cellfun(@numel, varargin)), 'the edges');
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
