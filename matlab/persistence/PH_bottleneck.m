function [d, M] = PH_bottleneck(P, Q, varargin)
%PH_BOTTLENECK   Bottleneck distance between two persistence diagrams.
%   D = PH_BOTTLENECK(P, Q) is the smallest bound on how far, in the maximum norm,
%   any point must move to reach its partner or the diagonal. It is exact.
%   Infinite bars are treated as by PH_WASSERSTEIN.
%
%   [D, M] = PH_BOTTLENECK(P, Q) also gives a matching, as PH_WASSERSTEIN does.
%
%   Example:
%     d = PH_bottleneck([0 1; 2 2.1], [0 1.2])
%
%   See also PH_WASSERSTEIN, PH_PDIST.

phstat_check.required('PH_bottleneck', nargin, 'P', 'Q');
[d, M] = phstat_mex('PH_bottleneck', nargout, P, Q, varargin{:});
end
