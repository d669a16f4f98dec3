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
            [ends, weights, nodes, weighted] = phstat.graph_arguments(names{directed + 1}, directed, varargin{:});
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
