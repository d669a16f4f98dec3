function [W, subject] = WS_connectivity(T, varargin)
%WS_CONNECTIVITY   Networks from time series.
%   W = WS_CONNECTIVITY(T) is the stack of correlation matrices of T, which is time x
%   regions, time x regions x subjects, or a cell of series.
%
%   [W, SUBJECT] = WS_CONNECTIVITY(T, NAME, VALUE) sets options:
%
%     'Method'  'pearson' (default), 'spearman', or 'partial', from the Ledoit-Wolf
%               covariance of the standardised series.
%     'Fisher'  true gives ATANH of the correlations, with a zero diagonal.
%     'Window'  The length of a sliding window. W then has a network for each whole
%               window, subject by subject, and SUBJECT says whose each is.
%     'Step'    The time points from one window to the next; default 1.
%
%   It warns of series that seem to have their regions in rows, of very unequal
%   lengths, and of partial correlations that were shrunk to nothing.
%
%   The windows of a subject are not independent. To test them, pass SUBJECT to
%   WS_TEST as 'Blocks'.
%
%   Example:
%     [W, subject] = WS_connectivity(randn(100, 6, 3), 'Window', 30, 'Step', 10);
%
%   See also WS_STATES, WS_KMEANS, WS_TEST.

phstat_check.required('WS_connectivity', nargin, 'T');
[W, subject] = phstat_mex('WS_connectivity', nargout, T, varargin{:});
end
