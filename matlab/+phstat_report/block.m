function part = block(lines, rows)
%BLOCK   One piece of a report: a row cell of LINES, and then a table, if ROWS has its headings and its entries
%   as texts.

if nargin < 2
    rows = {};
end
part = struct('lines', {lines}, 'rows', {rows});
end
