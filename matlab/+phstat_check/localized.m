function [R, names] = localized(name, R, names, options)
%LOCALIZED   A result of WS_LOCALIZE with its fields checked, and the option 'Names' for its regions or columns.
%   Without that option, NAMES holds the result's own, or their numbers.
%   For systems, the nodes are the systems and NAMES is theirs. R.systems and R.coordinates are those of the OPTIONS,
%   or the result's own, or empty.

columns = {'statistic', 'score', 'p', 'uncorrected', 'q', 'R2'};
[by, nodes, edges, cycles, values{1:6}] = ...
  phstat_check.fields(name, 'R', R, 'by', 'nodes', 'edges', 'cycles', columns{:});
count = numel(values{1});
for k = 1:numel(columns)
    R.(columns{k}) = phstat_check.numbers(name, ['R.' columns{k}], values{k}, 'vector', 'infinite');
    phstat_check.same_length(name, ['R.' columns{k}], numel(values{k}), count, 'features');
end
kinds = {'edge', 'node', 'cycle', 'subnetwork', 'system', 'column'};
if ~phstat_check.istext(by) || ~any(strcmp(by, kinds)) || count == 0
    error('phstat:type', '%s: R must be a result of WS_localize', name);
end
for extra = {'effect', 'se', 'interval', 'component'; 'vector', 'vector', 2, 'vector'}
    value = phstat_check.numbers(name, ['R.' extra{1}], phstat_report.field(R, extra{1}, []), extra{2}, 'infinite');
    if ~isempty(value)
        phstat_check.same_length(name, ['R.' extra{1}], size(value, 1), count, 'features');
    end
    R.(extra{1}) = value;
end
if isempty(R.se) || isempty(R.interval)
    R.effect = [];
end
if ~strcmp(by, 'subnetwork')
    R.component = [];
elseif ~isempty(R.component)
    R.component = phstat_check.indices(name, 'R.component + 1', R.component + 1, 'vector', count + 1) - 1;
end
[R.nodes, each] = deal(count, 'regions');
if strcmp(by, 'system')
    systems = phstat_check.fields(name, 'R', R, 'system_names');
    % The names of regions, which a script may pass to every report, have no place here.
    if numel(names) ~= numel(systems)
        names = systems;
    end
    [nodes, each] = deal(numel(systems), 'systems');
end
if strcmp(by, 'column')
    each = 'columns';
elseif ~strcmp(by, 'node')
    R.nodes = phstat_check.indices(name, 'R.nodes', nodes, 'scalar', count + 2);
    R.edges = phstat_check.indices(name, 'R.edges', edges, 2, R.nodes);
    phstat_check.same_length(name, 'R.edges', size(R.edges, 1), count, 'features');
end
is_cycle = @(cycle) isnumeric(cycle) && isrow(cycle) && all(cycle >= 1 & cycle <= R.nodes & cycle == round(cycle));
if strcmp(by, 'cycle') && ~(iscell(cycles) && numel(cycles) == count && all(cellfun(is_cycle, cycles)))
    error('phstat:type', '%s: R.cycles must have a row of nodes for each feature', name);
end
if isempty(names)
    names = phstat_report.field(R, 'regions', []);
end
numbers = regexp(sprintf('%d ', 1:R.nodes), '\d+', 'match')';
names = phstat_check.names(name, 'Names', names, R.nodes, each, numbers);
if nargin < 4
    options = struct();
end
systems = phstat_report.field(options, 'Systems', phstat_report.field(R, 'systems', []));
places = phstat_report.field(options, 'Coordinates', phstat_report.field(R, 'coordinates', []));
if strcmp(by, 'system')
    [systems, places] = deal([]);
elseif strcmp(by, 'column')
    places = [];
end
R.systems = phstat_check.names(name, 'Systems', systems, R.nodes, each, {});
R.coordinates = phstat_check.numbers(name, 'Coordinates', places, [2 3]);
if ~isempty(places)
    phstat_check.same_length(name, 'Coordinates', size(places, 1), R.nodes, each);
end
end
