function tests = test_documentation()
%TEST_DOCUMENTATION   Help texts, examples, and syntax that MATLAB would refuse.

tests = localfunctions();
end

function run_(code)
eval(code);
end

function parse_strictly_(file)
state = warning('error', 'Octave:language-extension');
restore = onCleanup(@() warning(state));
feval('__parse_file__', file);
end

function every_function_has_help_whose_example_runs()
names = public_functions();
reference = fileread(repository('docs', 'functions.md'));
assert(numel(names) >= 78);
for name = names
    file = which(name{1});
    if isempty(file) || ~isfile(file)
        file = repository('matlab', 'private', 'standins', [name{1} '.m']);
    end
    pattern = ['\n *%' upper(name{1}) '   [A-Z].*?% +Example:\n(.*?)\n *%\n *% +See also ([^.]*)\.'];
    parts = regexp(fileread(file), pattern, 'tokens', 'once');
    assert(numel(parts) == 2, '%s lacks a summary, an example or See also', name{1});
    assert(all(ismember(regexp(parts{2}, '\w+', 'match'), [upper(names), {'RNG'}])), 'a dead link in %s', name{1});
    assert(~isempty(strfind(parts{1}, name{1})), 'the example of %s does not call it', name{1});
    assert(~isempty(strfind(reference, ['`' name{1} '`'])), '%s is not in docs/functions.md', name{1});
    run_(regexprep(parts{1}, '(^|\n) *%', '$1'));
    close('all');
end
end

function the_signatures_for_completion_are_current()
addpath(repository('tools'));
files = function_signatures();
rmpath(repository('tools'));
described = {};
for k = 1:size(files, 1)
    assert(strcmp(fileread(files{k, 1}), files{k, 2}), '%s is stale; run make signatures', files{k, 1});
    described = [described; fieldnames(jsondecode(files{k, 2}))]; %#ok<AGROW>
end
expect(setdiff(public_functions(), described'), {'digraph', 'graph'});
end

function the_examples_run()
printed = evalc('tutorial();');
assert(~isempty(strfind(printed, 'Homology: 1 piece, 1 hole')));
[plain, found] = phstat_demo();
expect(found.edges(found.p <= 0.05, :), nchoosek(1:5, 2));
R = point_clouds();
assert(plain.p < 0.05 && R.count == 2);
[R, found] = image_study();
assert(R.p < 0.01 && any(found.p < 0.05 & found.statistic < 0));
code = regexp(fileread(repository('README.md')), '```matlab\n(.*?)```', 'tokens');
run_([code{2}{1}, code{1}{1}]);
end

function the_guide_runs_and_shows_what_it_says()
data = repository('..', 'shared', 'data', 'studies', 'cni');
with_folder(repository('docs', 'figures'), @() guide_(data(1:end * isfolder(data))));
end

function guide_(data)
[code, shown] = guide_blocks(data);
printed = evalc(code);
cellfun(@(kind) delete([out kind]), {'.html', '.csv'});
expect({find(change.p <= 0.05), shapes.p < 0.001}, {1, true});
if isempty(data)
    assert(all(ismember(nchoosek(1:5, 2), found.edges(found.p <= 0.05, :), 'rows')));
else
    expect(setdiff(shown, strsplit(printed, newline())), cell(1, 0));
end
end

function no_syntax_is_for_octave_alone()
files = [glob(repository('matlab', '*.m')); glob(repository('matlab', '*', '*.m')); ...
         glob(repository('matlab', '*', '*', '*.m')); glob(repository('examples', '*.m'))];
foreign = ['"|#|\)[({]|\]\(|\<(end(if|for|while|function|switch|_try_catch)|unwind_protect|until)\>|' ...
           '(?<![\w.])(printf|puts|fputs|fdisp|columns|ifelse|merge|numfields|postpad|print_usage|isargout|lookup)\('];
for k = 1:numel(files)
    text = fileread(files{k});
    % Parsing a class file this way makes Octave forget the class; MISS_HIT covers those.
    if ~strncmp(text, 'classdef', 8)
        parse_strictly_(files{k});
    end
    code = regexprep(text, {'(?<![\w)\]}''.])''([^''\n]|'''')*''|%[^\n]*', '@\([^)]*\)|\.\([^)]*\)'}, {' ', ' '});
    % Octave takes a call of a package's function for one of a local function with that name.
    defined = regexp(text, '\nfunction (?:[^\n=]*= )?(\w+)', 'tokens');
    called = regexp(code, '(?<=phstat_[a-z]{4}\.|phstat_[a-z]{5}\.|phstat_[a-z]{6}\.)\w+', 'match');
    assert(isempty(defined) || ~any(ismember([defined{:}], called)), '%s has two functions of one name', files{k});
    if ~isempty(regexp(code, foreign, 'once'))
        error('test:failed', '%s has %s', files{k}, regexp(code, foreign, 'match', 'once'));
    end
end
end
