function I = PH_image(P, x, y, sigma, varargin)
%PH_IMAGE   Persistence image.
%   I = PH_IMAGE(P, X, Y, SIGMA) puts a Gaussian of width SIGMA at the (birth, length)
%   of each finite bar of the diagram P, weighted by its length. I holds the mass in
%   each pixel. X has the edges of the pixels along the births, and Y along the
%   lengths, so I is (numel(Y) - 1) x (numel(X) - 1).
%
%   For a cell of diagrams, each row of I is one diagram's I(:)', ready for
%   WS_LOCALIZE with 'By', 'column'.
%
%   Example:
%     I = PH_image([0 4; 1 3], -1:2, 1:5, 0.5)
%
%   See also PH_LANDSCAPE, WS_LOCALIZE.

phstat_check.required('PH_image', nargin, 'P', 'x', 'y', 'sigma');
I = phstat_mex('PH_image', nargout, P, x, y, sigma, varargin{:});
end
