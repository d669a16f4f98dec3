function Xt = Hodge_diffusion(x, B, t, varargin)
%HODGE_DIFFUSION   Diffusion of an edge flow.
%   XT = HODGE_DIFFUSION(X, B, T) is expm(-t*L)*X for L = HODGE_LAPLACIAN(B), with
%   one column for each t >= 0 in T. Inf gives the harmonic part. No dense matrix
%   is formed, and errors are relative to norm(X).
%
%   Example:
%     B = PH_boundary({(1:4)', [1 2; 1 3; 2 3; 2 4; 3 4], [1 2 3]});
%     Xt = Hodge_diffusion((1:5)', B, [0 1 Inf])
%
%   See also HODGE_DECOMPOSE, HODGE_DIFFUSION_PLOT, HODGE_DIFFUSION_ANIMATE.

phstat_check.required('Hodge_diffusion', nargin, 'x', 'B', 't');
Xt = phstat_mex('Hodge_diffusion', nargout, x, B, t, varargin{:});
end
