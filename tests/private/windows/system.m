function [status, output] = system(command)
%SYSTEM   Runs a command as a host on Windows would, in Wine's cmd.

script = [tempname() '.bat'];
id = fopen(script, 'w');
fprintf(id, '@echo off\r\n%s\r\n', command);
fclose(id);
[status, output] = builtin('system', ['wine cmd /c ''Z:' strrep(script, '/', '\') '''']);
delete(script);
end
