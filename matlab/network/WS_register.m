function [Mb, Md] = WS_register(A, B, varargin)
%WS_REGISTER   Match the edges of two networks topologically.
%   [MB, MD] = WS_REGISTER(A, B) lists the pairs of edges that WS_DISTANCE
%   compares, as rows [iA jA iB jB wA wB]: MB for births, ascending, and MD for
%   deaths, descending. If the sizes differ, one edge of the smaller network
%   takes all the surplus of each table.
%
%   Example:
%     [Mb, Md] = WS_register(randcorr(4), randcorr(5))
%
%   See also WS_DISTANCE, WS_DECOMPOSE.

phstat_check.required('WS_register', nargin, 'A', 'B');
[Mb, Md] = phstat_mex('WS_register', nargout, A, B, varargin{:});
end
