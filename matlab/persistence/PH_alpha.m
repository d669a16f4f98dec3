function [P, E] = PH_alpha(X, k, varargin)
%PH_ALPHA   Persistence of points in the plane or in space, by their Delaunay triangulation.
%   P = PH_ALPHA(X) takes a point in each row, with 2 or 3 coordinates. P{d+1} has the
%   rows [birth death] of dimension d, for the union of balls around the points. The
%   values are the balls' diameters, so P{1} is that of PH_PERSISTENCE. The other
%   diagrams are close to its own, and a million points are ordinary here. GUDHI's
%   alpha values are (P / 2).^2.
%
%   Lattices, duplicates, and points on a line, a plane or a sphere are all allowed.
%   Bars shorter than 1e-12 of the cloud's size are rounding, and are left out.
%
%   P = PH_ALPHA(X, K) goes up to dimension K; the default is the columns less one.
%
%   [P, E] = PH_ALPHA(...) also gives, for each bar of dimension d, the d+1 points of the
%   simplex at which it is born, and then the d+2 of that at which it dies, or zeros.
%
%   Example:
%     t = 2 * pi * rand(3000, 1);
%     P = PH_alpha([cos(t), sin(t)] + 0.05 * randn(3000, 2));
%     max(diff(P{2}, 1, 2))
%
%   See also PH_PERSISTENCE, PH_FILTRATION, PH_PD_DISPLAY.

phstat_check.required('PH_alpha', nargin, 'X');
if nargin < 2
    k = [];
elseif phstat_check.istext(k)
    [k, varargin] = deal([], [{k}, varargin]);
end
[P, E] = phstat_mex('PH_alpha', nargout, X, k, varargin{:});
end
