classdef graph < phstat_graph
    %GRAPH   A small stand-in, for Octave, for MATLAB's undirected graph.
    %   G = GRAPH(A) has an edge for each nonzero entry of the matrix A.
    %
    %   G = GRAPH(S, T, W, N) has edges from S to T; the weights W and the number
    %   of nodes N may be left out.
    %
    %   It offers G.Edges.EndNodes, G.Edges.Weight, NUMNODES, NUMEDGES, ADJACENCY
    %   and [S, T] = FINDEDGE(G).
    %
    %   Example:
    %     G = graph([1 2], [2 3], [0.5 2]);
    %     full(adjacency(G, 'weighted'))
    %
    %   See also DIGRAPH2ADJ, EDGEFLOW2DIGRAPH.

    methods

        function G = graph(varargin)
            G@phstat_graph(false, varargin{:});
        end

    end
end
