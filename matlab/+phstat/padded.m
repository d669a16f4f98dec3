function varargout = padded(name, given, least, wanted, outputs)
%PADDED   The arguments GIVEN to a plot, with [] for those left out, after checking the numbers of arguments
%   and outputs.

phstat.arity(name, numel(given), [least nargout], wanted, outputs);
varargout = [given, cell(1, nargout - numel(given))];
end
