function yes = draws()
%DRAWS   Whether functions that plot as a side effect should do so.

yes = phstat_config('Plots');
if ~ischar(yes)
    return
elseif phstat_host.isoctave()
    batch = any(strncmp(argv(), '--eval', 6)) || ~strncmp(program_name(), 'octave', 6);
    yes = (isguirunning() || (have_window_system() && ~batch)) && ~isempty(available_graphics_toolkits());
else
    batch = exist('batchStartupOptionUsed') ~= 0 && batchStartupOptionUsed(); %#ok<EXIST>
    yes = ~batch && feature('ShowFigureWindows');
end
end
