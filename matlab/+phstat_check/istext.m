function yes = istext(value)
%ISTEXT   Whether a value is one piece of text.

yes = (ischar(value) && isrow(value)) || (isa(value, 'string') && isscalar(value));
end
