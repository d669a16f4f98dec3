function [pairs, minimum, samples] = PH_morse1D(x, f, varargin)
%PH_MORSE1D   Persistence pairs of a function of one variable.
%   PAIRS = PH_MORSE1D(X, F) pairs each local minimum of the samples F with the
%   maximum at which its component of the sublevel set joins an older one. Rows
%   are [minimum maximum], by descending minimum. End points count, plateaus are
%   single points, and pairs of zero length are left out. Where figures can be
%   shown, the critical points are marked at X on the current axes.
%
%   [PAIRS, MINIMUM, SAMPLES] = PH_MORSE1D(X, F) also gives the unpaired global
%   minimum, and the indices for which PAIRS = F(SAMPLES).
%
%   Example:
%     pairs = PH_morse1D(1:9, [5 0 4 3 3.5 1 6 2 7])
%
%   See also WFS_COS, PH_PD_DISPLAY, PHSTAT_CONFIG.

phstat_check.required('PH_morse1D', nargin, 'x', 'f');
[pairs, minimum, samples] = phstat_mex('PH_morse1D', 3, x, f, varargin{:});
if phstat_host.draws()
    [x, f] = deal(full(double(x(:))), full(double(f(:))));
    [~, lowest] = min(f);
    [minima, maxima] = deal([samples(:, 1); lowest], samples(:, 2));
    colors = phstat_draw.palette();
    phstat_draw.dots([x(minima), f(minima)], colors.blue, 7, 'minima');
    phstat_draw.dots([x(maxima), f(maxima)], colors.red, 7, 'maxima');
end
end
