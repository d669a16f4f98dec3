function report = result(name, R, options)
%RESULT   The report of one result of a test, for the checked OPTIONS of WS_REPORT.
%   REPORT has a title, its blocks, the result R as checked, the names of its regions, and SHEET, a function that gives
%   the whole table.

if ~isstruct(R) || ~isscalar(R)
    error('phstat:type', '%s: R must be the struct that a test returns, or a cell of them', name);
end
report = struct('title', 'Betti curves', 'blocks', [], 'R', R, 'names', {{}}, 'sheet', []);
if isfield(R, 'area_zero')
    [report.blocks, sheet] = phstat_report.tests(name, R, options.Alpha);
    report.sheet = @() sheet;
    return
end
heading = phstat_report.heading(name, R);
[draws, shard] = phstat_report.draws(name, R);
if isfield(R, 'by')
    [R, names] = phstat_check.localized(name, R, options.Names, options);
    findings = phstat_report.features(name, R, names, options.Alpha);
    [report.title, report.R, report.names] = deal(['By ' char(R.by)], R, names);
    report.sheet = @() phstat_report.feature_sheet(R, names, options.Alpha);
else
    [findings, sheet] = phstat_report.tests(name, R, options.Alpha);
    [~, distance] = phstat_report.distance(name, R);
    [report.title, report.sheet] = deal(strtrim(['Overall test ' regexprep(char(distance), '(.+)', 'on $1')]), ...
                                        @() sheet);
    if phstat_report.field(R, 'exact', 0) ~= 1
        ci = phstat_check.numbers(name, 'R.ci', phstat_check.fields(name, 'R', R, 'ci'), 'vector');
        phstat_check.same_length(name, 'R.ci', numel(ci), 2, 'ends');
        draws = sprintf('%s Monte Carlo 95%% interval of p: %s to %s.', draws, ...
                        phstat_report.p_text(ci(1), options.Alpha), phstat_report.p_text(ci(2), options.Alpha));
    end
end
report.title = strjoin([{report.title}, phstat_report.texts(name, R, 'formula')], ': ');
warnings = cellfun(@(text) ['Warning: ' text '.'], phstat_report.texts(name, R, 'warnings'), 'UniformOutput', false);
if isempty(shard)
    report.blocks = [phstat_report.block(heading), findings, ...
                     phstat_report.block([{draws}, phstat_report.limits(name, R, options.Alpha), warnings])];
else
    report.blocks = phstat_report.block([{shard}, heading, {draws}, warnings]);
end
end
