function [seconds, megabytes] = measure(work, outputs)
%MEASURE   The time of one call for its first OUTPUTS, and how far it raised the peak resident set (Linux).

resident = @(field) str2double(regexp(fileread('/proc/self/status'), ['(?<=' field ':)\s*\d+'], 'match', 'once'));
peak = fopen('/proc/self/clear_refs', 'w');
fprintf(peak, '5');
fclose(peak);
before = resident('VmRSS');
results = cell(1, outputs);
timer = tic();
[results{:}] = work();
seconds = toc(timer);
megabytes = (resident('VmHWM') - before) / 1e3;
end
