function before = phstat_config(name, value, varargin)
%PHSTAT_CONFIG   Read or change a setting for this session.
%   PHSTAT_CONFIG(NAME, VALUE) changes a setting; [] restores its default.
%   With an output, it returns the value that the setting had before.
%
%   VALUE = PHSTAT_CONFIG(NAME) reads one, and PHSTAT_CONFIG all, as a struct.
%
%     'Threads'      Threads to use. Default: all cores. Results do not change.
%     'MemoryLimit'  Bytes that one step of a call may allocate. Default: half
%                    of the machine's memory.
%     'Plots'        Whether FDR, ONLINE_PVALUES and PH_MORSE1D draw: true,
%                    false, or 'auto' (default) for where figures can be shown.
%     'Progress'     Whether work of over two seconds reports. Default: true.
%
%   Example:
%     before = phstat_config('Threads', 1);
%     phstat_config('Threads', before);
%
%   See also PHSTAT_SETUP, PHSTAT_VERSION.

phstat_check.at_most('phstat_config', nargin, 2);
names = {'Threads', 'MemoryLimit', 'Plots', 'Progress'};
row = phstat_mex('phstat_config');
values = {row(5), row(6), row(3) == 2, row(4) ~= 1};
if row(3) == 0
    values{3} = 'auto';
end
if nargin == 0
    before = cell2struct(values, names, 2);
    return
end
if ~phstat_check.istext(name) || ~any(strcmpi(name, names))
    error('phstat:option', 'phstat_config: the name must be one of %s', strjoin(names, ', '));
end
index = find(strcmpi(name, names));
if nargin == 2
    row(index) = as_number(names{index}, value, index > 2);
    phstat_mex('phstat_config', row(1:4));
end
if nargin == 1 || nargout == 1
    before = values{index};
end
end

function number = as_number(name, value, is_switch)
% The gateway stores 0 for a default, and 1 or 2 for a switch that is off or on.
words = {'auto', 'off', 'on'};
is_number = (isnumeric(value) || islogical(value)) && isscalar(value) && isreal(value);
if isnumeric(value) && isempty(value)
    number = 0;
elseif is_switch && phstat_check.istext(value) && any(strcmpi(value, words))
    number = find(strcmpi(value, words)) - 1;
elseif is_number && ((is_switch && (value == 0 || value == 1)) || (~is_switch && value > 0))
    number = full(double(value)) + is_switch;
elseif is_switch
    error('phstat:option', 'phstat_config: %s must be true, false or ''auto''', name);
else
    error('phstat:option', 'phstat_config: %s must be one positive number', name);
end
end
