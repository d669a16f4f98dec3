function text = direction(name, R, sign)
%DIRECTION   What a t of this SIGN, 1 or -1, says in a result of WS_LOCALIZE, such as 'patient > control'.

side = 1 + (sign < 0);
[relations, trends, words] = deal('><', {'rises', 'falls'}, {'positive', 'negative'});
groups = phstat_report.texts(name, R, 'groups');
[columns, kind] = phstat_report.tested_columns(name, R);
if numel(groups) == 2
    groups = regexprep(groups, '^(-?[\d.]+)$', 'group $1');
    text = sprintf('%s %s %s', groups{2}, relations(side), groups{1});
elseif isequal(phstat_report.field(R, 'predictor', ''), 'mean')
    text = sprintf('mean %s 0', relations(side));
elseif strcmp(kind, 'product')
    terms = phstat_report.texts(name, R, 'terms');
    text = sprintf('%s %s', words{side}, strtok(terms{1}, ','));
    % The product of a slope and a factor of two levels is the difference between their slopes.
    own = terms(ismember(strtok(terms, ','), columns));
    levels = regexp(own, 'a factor \(([^,]*), ([^,]*)\)$', 'tokens', 'once');
    is_slope = ~cellfun('isempty', regexp(own, 'a slope$', 'once'));
    if numel(own) == 2 && nnz(is_slope) == 1 && ~isempty(levels{~is_slope})
        levels = levels{~is_slope};
        text = sprintf('slope of %s: %s %s %s', strtok(own{is_slope}, ','), levels{2}, relations(side), levels{1});
    end
else
    columns{end + 1} = 'the predictor';
    text = sprintf('%s with %s', trends{side}, columns{1});
end
end
