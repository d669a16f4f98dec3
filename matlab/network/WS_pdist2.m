function L = WS_pdist2(con_i, con_j, varargin)
%WS_PDIST2   Squared Wasserstein distances among networks.
%   L = WS_PDIST2(CON_I, CON_J) compares all networks of the stack CON_I followed
%   by those of CON_J, which must have the same number of nodes. L.D0 holds the
%   squared Euclidean distances between their sorted birth values, L.D1 those
%   between their sorted death values, and L.D01 = L.D0 + L.D1.
%
%   L = WS_PDIST2(CON) takes one stack.
%
%   Example:
%     L = WS_pdist2(cat(3, randcorr(8), randcorr(8)), randcorr(8));
%     L.D01
%
%   See also WS_TEST, WS_RATIO, WS_DISTANCE, WS_PDIST2_DISPLAY.

phstat_check.required('WS_pdist2', nargin, 'con_i');
if nargin < 2
    con_j = [];
end
L = phstat_mex('WS_pdist2', nargout, con_i, con_j, varargin{:});
end
