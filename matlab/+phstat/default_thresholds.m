function thresholds = default_thresholds(name, varargin)
%DEFAULT_THRESHOLDS   Steps of 0.01 across the finite entries of some stacks.
%   The host's own colon makes them, so they equal, bit for bit, what a script plots the curves against.

low = Inf;
high = -Inf;
for k = 1:numel(varargin)
    [least, most] = phstat.call_as(name, 'phstat_weight_range', varargin{k});
    low = min(low, least);
    high = max(high, most);
end
thresholds = low:0.01:high;
end
