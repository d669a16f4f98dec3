function text = html(name, reports, study, ending, alpha)
%HTML   One page that holds all it shows: the checks of a STUDY (or []), the REPORTS with their figures, and the ENDING,
%   a struct of the paragraphs of methods and their references (or []).

body = {};
if ~isempty(study)
    body = study_section(name, study, reports);
end
for report = reports
    body = [body, {tag('h2', report.title)}, arrayfun(@rendered, report.blocks, 'UniformOutput', false), ...
            figures(name, report, study, alpha)]; %#ok<AGROW>
end
if ~isempty(ending)
    links = cellfun(@reference, ending.references(:, 1)', ending.references(:, 2)', 'UniformOutput', false);
    body = [body, {tag('h2', 'Methods'), rendered(phstat_report.block(ending.paragraphs)), tag('h2', 'References')}, ...
            links];
end
style = ['body{font:16px/1.45 system-ui,sans-serif;color:#222;background:#fff;max-width:62em;margin:2em auto;' ...
         'padding:0 1em}h2{margin-top:1.8em;border-bottom:1px solid #ccc}p{margin:.4em 0;overflow-wrap:anywhere}' ...
         'img{display:block;max-width:100%;margin:1em 0}div{overflow-x:auto}' ...
         'table{border-collapse:collapse;margin:.8em 0;border:solid #222;border-width:2px 0}' ...
         'th{border-bottom:1px solid #222}th,td{padding:.15em .7em;text-align:right}' ...
         'th:first-child,td:first-child{text-align:left}.warning{background:#fff3d6;padding:.3em .6em}'];
% The policy lets the page load and run nothing, whatever a name in it may say.
policy = 'default-src ''none''; style-src ''unsafe-inline''; img-src data:';
head = {'<!DOCTYPE html>', '<html lang="en">', '<head>', '<meta charset="utf-8">', ...
        ['<meta http-equiv="Content-Security-Policy" content="' policy '">'], ...
        '<meta name="viewport" content="width=device-width, initial-scale=1">', tag('title', 'phstat report'), ...
        ['<style>' style '</style>'], '</head>', '<body>', tag('h1', 'phstat report')};
text = strjoin([head, body, {'</body>', '</html>', ''}], newline());
end

function text = escaped(text)
for pair = {'&', '<', '>', '"'; '&amp;', '&lt;', '&gt;', '&quot;'}
    text = strrep(text, pair{:});
end
end

function text = tag(kind, content)
text = ['<' kind '>' escaped(content) '</' kind '>'];
end

function text = reference(work, doi)
text = sprintf('<p>%s <a href="https://doi.org/%s">doi:%s</a></p>', escaped(work), doi, doi);
end

function text = rendered(part)
lines = cellfun(@(line) tag('p', line), part.lines, 'UniformOutput', false);
text = strrep(strjoin(lines, newline()), '<p>Warning: ', '<p class="warning">Warning: ');
if ~isempty(part.rows)
    kinds = repmat({'td'}, size(part.rows));
    kinds(1, :) = {'th'};
    cells = [repmat({'<tr>'}, size(kinds, 1), 1), cellfun(@tag, kinds, part.rows, 'UniformOutput', false), ...
             repmat({['</tr>' newline()]}, size(kinds, 1), 1)]';
    text = [text, newline(), '<div><table>', cells{:}, '</table></div>'];
end
end

function body = study_section(name, study, reports)
% The table of groups is by the first factor that is tested.
by = [];
for report = fliplr(reports)
    [columns, kind] = phstat_report.tested_columns(name, report.R);
    if strcmp(kind, 'factor')
        by = columns{1};
    end
end
checks = phstat_mex([name '/WS_quality'], 1, study);
grouped = phstat_mex([name '/WS_quality'], 1, study, 'By', by);
body = {tag('h2', 'The study'), rendered(phstat_report.block(strsplit(strtrim(checks.text), newline()), ...
                                                             grouped.groups))};
if ~isempty(checks.excluded.id)
    body{end + 1} = rendered(phstat_report.block({}, ...
                                                 [{'left out', 'reason'}; checks.excluded.id, checks.excluded.reason]));
end
body{end + 1} = picture(name, 'The checks of the study', @() WS_quality_display(study, 'By', by));
end

function body = figures(name, report, study, alpha)
R = report.R;
body = {};
if isfield(R, 'area_zero')
    return
end
[~, shard] = phstat_report.draws(name, R);
if ~isempty(shard)
    return
elseif ~isfield(R, 'by')
    body = {picture(name, 'The null distribution', @() WS_test_display(R))};
    return
end
body = {picture(name, 'The findings', @() WS_localize_display(R, 'Names', report.names, 'Alpha', alpha))};
if ~isempty(study) && isfield(R, 'rows') && any(R.p <= alpha) && any(strcmp(R.by, {'edge', 'subnetwork', 'column'}))
    body{2} = picture(name, 'Each subject''s value', @() WS_subjects_display(R, study, 'Alpha', alpha));
end
end

function text = picture(name, caption, draw)
[bytes, cause] = phstat_report.printed(draw);
if isempty(bytes)
    warning('phstat:figure', '%s: a figure could not be printed, and the page is without it: %s', name, cause);
    text = sprintf('<p class="warning">%s: this figure could not be printed.</p>', escaped(caption));
else
    text = sprintf('<img alt="%s" src="data:image/png;base64,%s">', escaped(caption), base64(bytes));
end
end

function text = base64(bytes)
letters = ['A':'Z', 'a':'z', '0':'9', '+/'];
spare = mod(-numel(bytes), 3);
words = [65536 256 1] * reshape([double(bytes(:)); zeros(spare, 1)], 3, []);
text = reshape(letters(1 + mod(floor(words ./ [262144; 4096; 64; 1]), 64)), 1, []);
text(end - spare + 1:end) = '=';
end
