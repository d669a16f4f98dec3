function key(handles, labels, varargin)
%KEY   A legend for those of the HANDLES, a cell, that are not empty.

shown = ~cellfun('isempty', handles);
if any(shown)
    legend([handles{shown}], labels(shown), varargin{:});
end
end
