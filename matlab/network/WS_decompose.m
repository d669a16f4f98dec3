function [Wb, Wd] = WS_decompose(W, varargin)
%WS_DECOMPOSE   Birth-death decomposition of weighted networks.
%   [WB, WD] = WS_DECOMPOSE(W) splits each network of W (p x p x n, or a cell of
%   p x p matrices) into edges given as rows [i j w] with i < j. WB, of size
%   (p-1) x 3 x n, is the maximum spanning tree by ascending weight. WD holds all
%   other edges by descending weight. A network is read from its strict upper
%   triangle, a zero is an edge, and equal weights go in lexicographic order.
%
%   [WB, WD] = WS_DECOMPOSE(W, 'Edges', 'nonzero') treats zeros as absent, for
%   trees and sparse graphs. WB is then the maximum spanning forest, and for a
%   stack both outputs are n x 1 cells.
%
%   Example:
%     [Wb, Wd] = WS_decompose(randcorr(5))
%
%   See also WS_PDIST2, WS_EMBED, PH_BETTI.

phstat_check.required('WS_decompose', nargin, 'W');
[Wb, Wd] = phstat_mex('WS_decompose', nargout, W, varargin{:});
end
