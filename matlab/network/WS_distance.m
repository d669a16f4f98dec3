function L = WS_distance(A, B, r, varargin)
%WS_DISTANCE   Wasserstein distances of any order between networks of any sizes.
%   L = WS_DISTANCE(A, B, R) gives the R-Wasserstein distances, not squared, from
%   each network of the stack A (rows) to each of B (columns): L.D0 for births,
%   L.D1 for deaths, and L.D01 = L.D0 + L.D1. R is from 1 to Inf; default 2.
%
%   Births are matched in ascending order, and the larger network's surplus goes
%   to the smaller one's largest edge. Deaths are matched in descending order,
%   and the surplus goes to the smaller one's smallest edge. The networks of a
%   cell may differ in size.
%
%   Example:
%     L = WS_distance(randcorr(6), {randcorr(6), randcorr(9)}, 1)
%
%   See also WS_REGISTER, WS_PDIST2.

phstat_check.required('WS_distance', nargin, 'A', 'B');
if nargin < 3
    r = [];
end
L = phstat_mex('WS_distance', nargout, A, B, r, varargin{:});
end
