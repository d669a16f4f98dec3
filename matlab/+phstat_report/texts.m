function list = texts(name, R, field)
%TEXTS   A field of texts that may be empty or absent, as a row cell.

value = phstat_report.field(R, field, {});
if ischar(value)
    value = {value};
end
list = reshape(phstat_check.names(name, ['R.' field], value, numel(value), 'entries', {}), 1, []);
end
