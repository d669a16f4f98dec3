function names = public_functions()
%PUBLIC_FUNCTIONS   The names of all functions that users may call.

files = [glob(repository('matlab', '*.m')); glob(repository('matlab', '[a-z]*', '*.m'))];
names = union(regexprep(files, '.*/|\.m$', ''), {'digraph'; 'graph'})';
end
