function varargout = elements(list)
%ELEMENTS   The elements of a cell as outputs, which Octave hands to the gateway without a copy.

varargout = list(:)';
end
