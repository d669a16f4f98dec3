function [P, E] = PH_filtration(S, varargin)
%PH_FILTRATION   Persistence of any filtered simplicial complex.
%   P = PH_FILTRATION(S) takes the simplices with m nodes in the rows of S{m,1}, and the
%   values at which they enter in S{m,2}, as PH_RIPS gives them. P{m} has the rows
%   [birth death] of dimension m-1. In the last level nothing dies, so list one level
%   more than you need. A face that is missing, or enters after its simplex, is an error.
%
%   [P, E] = PH_FILTRATION(S) also gives, for each bar, the nodes of the simplex at which
%   it is born, and then those of that at which it dies, or zeros.
%
%   'Field' is the prime of the coefficients; default 2.
%
%   Example:
%     S = {(1:3)', [0; 0; 0]; [1 2; 1 3; 2 3], [1; 2; 3]; [1 2 3], 7};
%     P = PH_filtration(S);
%     P{2}
%
%   See also PH_RIPS, PH_ALPHA, PH_PERSISTENCE.

phstat_check.required('PH_filtration', nargin, 'S');
[P, E] = phstat_mex('PH_filtration', nargout, S, varargin{:});
end
