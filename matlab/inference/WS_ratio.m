function r = WS_ratio(D, n1, n2, varargin)
%WS_RATIO   Between-group over within-group distance.
%   R = WS_RATIO(D, N1, N2) sums the distances D(i,j) between the groups 1:N1 and
%   N1+(1:N2), and divides by their sum within the groups. Each pair counts once
%   and neither sum is normalised. D may have more rows than N1 + N2, and may be a
%   condensed vector as from PDIST.
%
%   Example:
%     x = [1 2 3 7 8]';
%     r = WS_ratio(abs(x - x'), 3, 2)
%
%   See also WS_TEST, WS_TRANSPOSITIONS, WS_PDIST2.

phstat_check.required('WS_ratio', nargin, 'D', 'n1', 'n2');
r = phstat_mex('WS_ratio', nargout, D, n1, n2, varargin{:});
end
