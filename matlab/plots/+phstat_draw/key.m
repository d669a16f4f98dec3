function key(handles, labels, varargin)
%KEY   A legend for those of the HANDLES, a cell, that are not empty. The LABELS appear as they are typed.

shown = ~cellfun('isempty', handles);
if any(shown)
    legend([handles{shown}], phstat_draw.harmless(reshape(labels(shown), 1, [])), 'Interpreter', 'none', varargin{:});
end
end
