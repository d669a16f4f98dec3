function value = field(R, name, fallback)
%FIELD   A field that may be empty, or absent as in the results that earlier releases gave; then it is FALLBACK.

value = fallback;
if isfield(R, name) && ~isempty(R.(name))
    value = R.(name);
end
end
