function blocks = features(name, R, names, alpha)
%FEATURES   The findings of a checked result of WS_LOCALIZE, as blocks of a report.

df = phstat_check.numbers(name, 'R.df', phstat_check.fields(name, 'R', R, 'df'), 'vector');
phstat_check.same_length(name, 'R.df', numel(df), 2, 'degrees of freedom');
[symbol, lines] = deal(sprintf('F(%d, %d)', df), {});
is_signed = isequal(phstat_check.fields(name, 'R', R, 'measure'), 't');
if is_signed
    symbol = sprintf('t(%d)', df(2));
    groups = phstat_report.texts(name, R, 'groups');
    lines = {sprintf('A positive t or effect means: %s.', phstat_report.direction(name, R, 1))};
    if numel(groups) == 2
        lines = {sprintf('The reference is %s. %s', groups{1}, lines{1})};
    end
end
kind = phstat_report.feature_name(R);
[~, order] = sortrows([R.p, -R.score, -abs(R.statistic)]);
count = nnz(R.p <= alpha);
smallest = phstat_report.p_text(min(R.p), alpha);
if strcmp(R.by, 'subnetwork')
    blocks = [phstat_report.block(lines), components(name, R, names, alpha, is_signed)];
    [~, order] = sortrows([R.p > alpha, -abs(R.statistic)]);
    shown = order(1:min(count, 5));
    lines = repmat({'Their strongest edges, as a description and not as findings of their own:'}, 1, count > 0);
else
    blocks = phstat_report.block(lines);
    shown = order(1:min(max(count, 1), 50));
    lines = {sprintf('%d of %d %ss are significant at a family-wise level of %g; the smallest p is %s.', ...
                     count, numel(R.p), kind, alpha, smallest)};
    lines{1} = [lines{1}, repmat(' The strongest, which is not significant:', 1, count == 0)];
end
blocks(end + 1) = phstat_report.block(lines, listed(R, names, shown, symbol, alpha));
lines = {};
if count > numel(shown) && ~strcmp(R.by, 'subnetwork')
    lines = {sprintf('  and %d more; a CSV ''File'' has them all.', count - numel(shown))};
end
if ~isempty(shown) && numel(R.p) > 1
    lines{end + 1} = sprintf(['These were picked as the strongest, so their effects and R2 are too large. ' ...
                              'Nor do intervals allow for that choice.']);
end
blocks(end + 1) = phstat_report.block(lines);
end

function rows = listed(R, names, shown, symbol, alpha)
rows = {};
if isempty(shown)
    return
end
column = @(heading, entry) [{heading}; arrayfun(entry, shown(:), 'UniformOutput', false)];
rows = [column(phstat_report.feature_name(R), @(k) phstat_report.label(R, names, k)), ...
        column(symbol, @(k) sprintf('%.2f', R.statistic(k))), column('partial R2', @(k) sprintf('%.2f', R.R2(k)))];
if ~isempty(R.effect)
    rows = [rows, column('effect', @(k) sprintf('%.3g', R.effect(k))), ...
            column('95% interval', @(k) sprintf('%.3g to %.3g', R.interval(k, :)))];
end
if ~strcmp(R.by, 'subnetwork')
    rows = [rows, column('family-wise p', @(k) phstat_report.p_text(R.p(k), alpha)), ...
            column('q', @(k) phstat_report.p_text(R.q(k), alpha))];
end
end

function part = components(name, R, names, alpha, is_signed)
% The significant subnetworks, and the largest of the others.
number = phstat_report.subnetworks(R, alpha);
found = unique(number(number > 0 & R.p <= alpha))';
shown = [found(1:min(end, 20)), min(number(number > 0 & R.p > alpha))];
verbs = {'s are', ' is'};
lines = {sprintf('%d subnetwork%s significant at a family-wise level of %g; the smallest p is %s.', numel(found), ...
                 verbs{1 + isscalar(found)}, alpha, phstat_report.p_text(min(R.p), alpha))};
for k = shown
    own = number == k;
    [degrees, hubs] = sort(accumarray(reshape(R.edges(own, :), [], 1), 1), 'descend');
    entries = arrayfun(@(at) sprintf('%s (%d)', names{hubs(at)}, degrees(at)), find(degrees(1:min(end, 5)) > 1)', ...
                       'UniformOutput', false);
    p = unique(arrayfun(@(value) phstat_report.p_text(value, alpha), [min(R.p(own)), max(R.p(own))], ...
                        'UniformOutput', false), 'stable');
    lines{end + 1} = sprintf('Subnetwork %d has %d edges among %d regions, p = %s%s.', k, nnz(own), nnz(degrees), ...
                             strjoin(p, ' to '), repmat(', not significant', 1, ~any(k == found))); %#ok<AGROW>
    if is_signed
        lines{end} = sprintf('%s Direction: %s.', lines{end}, phstat_report.direction(name, R, sum(R.statistic(own))));
    end
    if ~isempty(entries)
        lines{end + 1} = sprintf('  Hubs, with their edges: %s.', strjoin(entries, ', ')); %#ok<AGROW>
    end
end
if numel(found) > 20
    lines{end + 1} = sprintf('  and %d more; a CSV ''File'' has them all.', numel(found) - 20);
end
if ~isempty(found)
    lines{end + 1} = 'A p-value speaks for a subnetwork as a whole, and for none of its edges.';
end
part = phstat_report.block(lines);
end
