function text = WS_report(R, varargin)
%WS_REPORT   Print the result of a test as a few lines for a paper.
%   WS_REPORT(R) takes a result of WS_TEST, WS_COVARIANCE_TEST, WS_LOCALIZE or
%   PH_BETTI_TEST. It prints the method, the groups and their sizes, the statistic,
%   the effect size, the p-value, the draws and the seed. For WS_LOCALIZE it lists
%   the significant features, the strongest first, up to 50, with their effects.
%
%   TEXT = WS_REPORT(R) returns those lines and prints nothing.
%
%   WS_REPORT(R, NAME, VALUE) sets options:
%
%     'Names'  One for each region, or for each column.
%     'Alpha'  The level of significance; default 0.05.
%     'File'   A CSV file, in UTF-8, for the whole table: a row for each feature, or
%              for each test. A name that a spreadsheet would run as a formula
%              gets an apostrophe before it. An existing file is replaced only
%              once the new one is complete.
%
%   Example:
%     x = [randn(8, 1); randn(8, 1) + 1];
%     WS_report(WS_test((x - x').^2, repelem({'control', 'patient'}, 8), 'Statistic', 'F'))
%
%   See also WS_TEST, WS_LOCALIZE, WS_LOCALIZE_DISPLAY.

name = 'WS_report';
phstat_check.required(name, nargin, 'R');
options = phstat_check.options(name, {'Names', 'Alpha', 'File'}, varargin);
alpha = phstat_check.level(name, options.Alpha);
if isstruct(R) && isfield(R, 'by')
    [lines, sheet] = phstat_report.features(name, R, options.Names, alpha);
else
    [lines, sheet] = phstat_report.tests(name, R);
end
if ~isempty(options.File)
    phstat_report.write_csv(name, options.File, sheet);
end
if nargout > 0
    text = sprintf('%s\n', lines{:});
else
    fprintf('%s\n', lines{:});
end
end
