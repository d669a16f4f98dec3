function failed = run_tests(pattern)
%RUN_TESTS   Run the cases of every test_*.m here whose "file/case" matches PATTERN, and count the failures.
%   A file returns its local functions; those whose names end in an underscore are helpers.

if nargin < 1
    pattern = '.';
end
set(0, 'DefaultFigureVisible', 'off');
warning('off', 'Octave:gnuplot-graphics');
[passed, failed, skipped] = deal(0);
for file = dir(fullfile(fileparts(mfilename('fullpath')), 'test_*.m'))'
    for test = feval(file.name(1:end - 2))'
        name = [file.name(1:end - 2) '/' func2str(test{1})];
        if name(end) == '_' || isempty(regexp(name, pattern, 'once'))
            continue
        end
        rng(1);
        started = tic();
        try
            evalc('test{1}();');
            passed = passed + 1;
        catch failure
            is_skip = strcmp(failure.identifier, 'test:skipped');
            frames = failure.stack(strncmp({failure.stack.name}, 'test_', 5));
            fprintf('%s (line %s): %s\n', name, num2str([frames.line]), failure.message);
            [skipped, failed] = deal(skipped + is_skip, failed + ~is_skip);
        end
        if toc(started) > 20
            fprintf('%s took %.0f s\n', name, toc(started));
        end
        close('all');
        cellfun(@(setting) phstat_config(setting, []), fieldnames(phstat_config()), 'UniformOutput', false);
    end
end
fprintf('Octave: %d passed, %d failed, %d skipped\n', passed, failed, skipped);
failed = failed + (passed == 0);
end
