function text = WS_report(R, varargin)
%WS_REPORT   Report the results of tests, for a paper.
%   WS_REPORT(R) takes a result of WS_TEST, WS_COVARIANCE_TEST, WS_LOCALIZE or
%   PH_BETTI_TEST. It prints the method, the model, who was tested and who was left
%   out, the statistic, effect sizes and p-values, the draws and where they limit the
%   answer, and the call's warnings. For WS_LOCALIZE it lists the significant
%   subnetworks with their hubs, or up to 50 features with their effects.
%
%   WS_REPORT({S, R1, R2}) takes a cell of results, and with them a study of WS_STUDY.
%
%   TEXT = WS_REPORT(...) returns those lines and prints nothing.
%
%   WS_REPORT(..., NAME, VALUE) sets options:
%
%     'Names', 'Systems', 'Coordinates'  One for each region, or for each column. The
%                result of a study brings its own.
%     'Alpha'    The level of significance; default 0.05.
%     'Methods'  true ends with a paragraph of methods, and references with DOIs.
%     'File'     What to write, by its extension, in UTF-8. An existing file is
%                replaced only once the new one is complete.
%                .html  One page that holds all text, tables and figures, and by
%                       default the methods. Octave needs Ghostscript for the figures.
%                .node  This file and an .edge file beside it, for BrainNet Viewer.
%                       Colours are systems, sizes are numbers of findings, and edges
%                       are the significant statistics.
%                Any other: a CSV table of one result, with a row for each feature or
%                       test. A name that a spreadsheet would run as a formula gets an
%                       apostrophe before it.
%
%   Example:
%     x = [randn(8, 1); randn(8, 1) + 1];
%     WS_report(WS_test((x - x').^2, repelem({'control', 'patient'}, 8), 'Statistic', 'F'))
%
%   See also WS_TEST, WS_LOCALIZE, WS_LOCALIZE_DISPLAY.

name = 'WS_report';
phstat_check.required(name, nargin, 'R');
options = phstat_check.options(name, {'Names', 'Alpha', 'File', 'Methods', 'Systems', 'Coordinates'}, varargin);
options.Alpha = phstat_check.level(name, options.Alpha);
if ~isempty(options.File) && ~phstat_check.istext(options.File)
    error('phstat:type', '%s: File must be the name of a file', name);
end
[results, study] = sorted_out(name, R);
reports = cellfun(@(own) phstat_report.result(name, own, options), results, 'UniformOutput', false);
reports = [reports{:}];
parts = arrayfun(@(report) phstat_report.plain_text(report.blocks), reports, 'UniformOutput', false);
if ~isempty(options.Methods) && phstat_check.numbers(name, 'Methods', options.Methods, 'scalar')
    [paragraphs, references] = phstat_report.methods(name, {reports.R}, options.Alpha);
    references = references';
    parts = [parts, {sprintf('%s\n', 'Methods', paragraphs{:}), ...
                     ['References', newline(), sprintf('%s https://doi.org/%s\n', references{:})]}];
end
if ~isempty(options.File)
    write(name, char(options.File), reports, study, options);
end
if nargout > 0
    text = strjoin(parts, newline());
else
    fprintf('%s', strjoin(parts, newline()));
end
end

function [results, study] = sorted_out(name, R)
results = {R};
if iscell(R)
    results = reshape(R, 1, []);
elseif isstruct(R)
    results = reshape(num2cell(R), 1, []);
end
is_study = cellfun(@phstat_check.isstudy, results);
if all(is_study) || nnz(is_study) > 1
    error('phstat:type', '%s: R must be the result of a test, or a cell of results and at most one study', name);
end
[results, study] = deal(results(~is_study), [results{is_study}]);
end

function write(name, file, reports, study, options)
[~, ~, extension] = fileparts(file);
if any(strcmpi(extension, {'.html', '.htm'}))
    ending = [];
    if ~isequal(options.Methods, false)
        [ending.paragraphs, ending.references] = phstat_report.methods(name, {reports.R}, options.Alpha);
    end
    phstat_report.write_file(name, file, phstat_report.html(name, reports, study, ending, options.Alpha));
elseif ~isscalar(reports)
    error('phstat:option', '%s: only an .html file holds several results; write a file for each', name);
elseif ~strcmpi(extension, '.node')
    phstat_report.write_file(name, file, phstat_report.csv(name, reports.sheet()));
elseif isfield(reports.R, 'by')
    [node, edge] = phstat_report.brainnet(name, reports.R, reports.names, options.Alpha);
    phstat_report.write_file(name, file, node);
    phstat_report.write_file(name, [file(1:end - 4) 'edge'], edge);
else
    error('phstat:type', '%s: a .node file needs a result of WS_localize', name);
end
end
