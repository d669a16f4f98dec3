function text = csv(name, sheet)
%CSV   The text of a CSV file. SHEET has a heading and the values of a column in each row; see phstat_csv in phstat.h.

% With this mark, spreadsheets read the file as UTF-8.
mark = char([239 187 191]);
if ~phstat_host.isoctave()
    mark = char(65279);
end
text = [mark, phstat_mex([name '/phstat_csv'], 1, sheet(:, 1), sheet(:, 2))];
end
