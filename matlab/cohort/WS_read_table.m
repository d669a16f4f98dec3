function T = WS_read_table(file, varargin)
%WS_READ_TABLE   A CSV, TSV or .xlsx table as a struct of columns.
%   T = WS_READ_TABLE(FILE) has a field for each column: numbers, or a cell of texts.
%   Names are made valid, so 'age (years)' becomes age_years. A column with leading
%   zeros, as ids have, stays text. Dates are text.
%
%   Empty cells, NA, N/A, n/a, NaN and . are missing: NaN or ''. So are spreadsheet
%   errors and the numbers -999 and -9999, with a warning that counts them.
%
%   T = WS_READ_TABLE(FILE, 'Missing', CODES) sets those numbers; NaN leaves none. The
%   options 'Decimal', 'Encoding', 'Header' and 'Sheet' are those of WS_READ.
%
%   T can be the table of WS_STUDY, and a struct of some of its columns can be the
%   'Covariates' of a test.
%
%   Example:
%     [~, subjects, cleanup] = write_study();    % in examples
%     T = WS_read_table(subjects);
%
%   See also WS_STUDY, WS_READ.

phstat_check.required('WS_read_table', nargin, 'file');
T = phstat_mex('WS_read_table', nargout, file, varargin{:});
end
