function [chosen, varargout] = options(name, known, pairs, given, varargin)
%OPTIONS   Read the name-value PAIRS of the function NAME into a struct with each KNOWN name, by default [].
%   [CHOSEN, A, B] = OPTIONS(NAME, KNOWN, PAIRS, GIVEN, A, B) is for a function whose optional arguments A and B come
%   before its options, and of which the caller filled GIVEN places. If the options start in such a place, that
%   argument and those after it are returned as [].

varargout = varargin;
is_name = @(value) phstat_check.istext(value) && any(strcmpi(value, known));
first = find(cellfun(is_name, varargin), 1);
if ~isempty(first)
    pairs = [varargin(first:min(given, end)), pairs];
    varargout(first:end) = {[]};
end
chosen = cell2struct(cell(numel(known), 1), known, 1);
for k = 1:2:numel(pairs)
    if ~phstat_check.istext(pairs{k})
        error('phstat:arguments', '%s: too many arguments; options go by name: %s', name, strjoin(known, ', '));
    elseif ~is_name(pairs{k})
        error('phstat:option', '%s: there is no option ''%s''; the options are %s', ...
              name, char(pairs{k}), strjoin(known, ', '));
    elseif k == numel(pairs)
        error('phstat:option', '%s: ''%s'' has no value', name, char(pairs{k}));
    end
    chosen.(known{strcmpi(pairs{k}, known)}) = pairs{k + 1};
end
end
