function [Yg, Yc, Yh] = Hodge_mean(Y, varargin)
%HODGE_MEAN   Mean Hodge parts of flows on different graphs.
%   [YG, YC, YH] = HODGE_MEAN(Y) takes a stack of antisymmetric matrices. Each is
%   decomposed on its own HODGE_2SKELETON, and the gradient, curl and harmonic
%   parts are averaged as antisymmetric matrices.
%
%   Example:
%     A = triu(randn(5) .* (rand(5) < 0.7), 1);
%     B = triu(randn(5) .* (rand(5) < 0.7), 1);
%     [Yg, Yc, Yh] = Hodge_mean({A - A', B - B'})
%
%   See also HODGE_DECOMPOSE, HODGE_2SKELETON.

phstat_check.required('Hodge_mean', nargin, 'Y');
[Yg, Yc, Yh] = phstat_mex('Hodge_mean', nargout, Y, varargin{:});
end
