function [A, names, row_names] = WS_read(file, varargin)
%WS_READ   The numbers in a text, .npy, MAT or NIfTI file.
%   [A, NAMES] = WS_READ(FILE) reads a delimited text file of any extension, an .xlsx
%   workbook, a .npy file, a MAT-file or a NIfTI-1 image (.nii or .nii.gz, scaled).
%   Comments and a title are skipped. A missing value is NaN, never 0. NAMES is the
%   header, or without one the first column of names; it is empty if there is neither.
%
%   [A, NAMES, ROW_NAMES] = WS_READ(FILE) also gives that first column in any case.
%
%   The encoding, the separator and the decimal mark are found from the file. Where it
%   is ambiguous, a message asks for one of these options:
%
%     'Decimal'   'point' or 'comma'.
%     'Encoding'  Such as 'windows-1250' or 'gbk', for text that is not Unicode.
%     'Header'    The line of the header; what is above is skipped. 0 for none.
%     'Sheet'     The name of a workbook's sheet.
%     'Variable'  The array of a MAT-file, such as 'ROISignals' or 'study.con'.
%
%   Example:
%     [files, ~, cleanup] = write_study();    % in examples
%     found = dir(files);
%     [series, regions] = WS_read(fullfile(found(1).folder, found(1).name));
%
%   See also WS_STUDY, WS_READ_TABLE, WS_CONNECTIVITY, PH_MORSE.

phstat_check.required('WS_read', nargin, 'file');
[A, names, row_names, sizes] = phstat_mex('WS_read', 4, file, varargin{:});
if numel(sizes) > 3
    A = reshape(A, sizes);
end
end
