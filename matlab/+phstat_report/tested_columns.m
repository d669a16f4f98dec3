function [columns, kind] = tested_columns(name, R)
%TESTED_COLUMNS   The columns of a study's table that the first term of a result's formula uses, and the term's KIND:
%   'factor', 'slope' or 'product'. Both are empty without a formula, and for a test of the mean.

[columns, kind] = deal({}, '');
terms = phstat_report.texts(name, R, 'terms');
if ~isempty(terms)
    parts = regexp(terms{1}, '^([^,]*), a (factor|slope|product)', 'tokens', 'once');
    if ~isempty(parts)
        [columns, kind] = deal(unique(strsplit(parts{1}, ':'), 'stable'), parts{2});
    end
end
end
