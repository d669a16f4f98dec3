function passed = phstat_selftest(varargin)
%PHSTAT_SELFTEST   Check in a few seconds that the toolbox works in this host.
%   PHSTAT_SELFTEST compares an answer of each topic with its known value, runs a test
%   on one thread and on several, and draws a plot out of sight. Its last line names
%   the releases and the outcome; put that line in a bug report. A failure is an error.
%
%   PASSED = PHSTAT_SELFTEST returns whether all checks passed, and raises no error.
%
%   Example:
%     phstat_selftest
%
%   See also PHSTAT_SETUP, PHSTAT_VERSION.

phstat_check.at_most('phstat_selftest', nargin, 0);
checks = {@networks, @inference, @complexes, @flows, @signals, @clusters, @persistence, @threads, @messages, ...
          @texts, @plots};
failed = {};
for k = 1:numel(checks)
    try
        [found, wanted] = checks{k}();
        assert(isequal(size(found), size(wanted)) && all(found == wanted | abs(found - wanted) < 1e-9), ...
               'found %s, and not %s', mat2str(found, 12), mat2str(wanted, 12));
    catch failure
        failed{end + 1} = func2str(checks{k}); %#ok<AGROW>
        fprintf('%s: %s\n', failed{end}, failure.message);
    end
end
[hosts, settings] = deal({'MATLAB', 'Octave'}, phstat_config());
[release, instructions] = phstat_version();
fprintf('phstat %s, %s %s, %s, %s, %d threads: %d of %d checks passed\n', release, ...
        hosts{1 + phstat_host.isoctave()}, version(), computer(), instructions, settings.Threads, ...
        numel(checks) - numel(failed), numel(checks));
if nargout > 0
    passed = isempty(failed);
elseif ~isempty(failed)
    error('phstat:setup', 'phstat_selftest: these checks failed: %s', strjoin(failed, ', '));
end
end

function [found, wanted] = networks()
W = [0 3 1 2; 3 0 5 1; 1 5 0 4; 2 1 4 0];
[Wb, Wd] = WS_decompose(sparse(W));
L = WS_pdist2(single(W), 2 * W);
[found, wanted] = deal([Wb(:, 3)', Wd(:, 3)', L.D0(1, 2), L.D1(1, 2)], [3 4 5 2 1 1 50 6]);
end

function [found, wanted] = inference()
% On a line, the pseudo-F is the square of Student's t.
x = [1 2 3 7 8 9]';
labels = {'a', 'a', 'a', 'b', 'b', 'b'};
[R, each] = deal(WS_test((x - x').^2, labels, 'Statistic', 'F'), WS_localize(x, labels, 'By', 'column'));
[found, wanted] = deal([R.statistic, R.count, R.draws, each.statistic^2, each.p], [54 2 20 54 0.1]);
end

function [found, wanted] = complexes()
B = PH_boundary(PH_rips([eye(3); -eye(3)], 3, 1.5));
betti = PH_boundary_betti(B);
[found, wanted] = deal([betti(1:2), size(B{2}), nnz(B{1} * B{2})], [1 0 12 8 0]);
end

function [found, wanted] = flows()
[gradient, ~, harmonic] = Hodge_decompose([3; 0; 0], PH_boundary({(1:3)', [1 2; 1 3; 2 3]}));
[found, wanted] = deal([gradient; harmonic]', [2 1 -1 1 -1 1]);
end

function [found, wanted] = signals()
W = WS_connectivity([1 1; 2 3; 3 2]);
[found, wanted] = deal(W(:)', [1 0.5 0.5 1]);
end

function [found, wanted] = clusters()
labels = WS_kmeans(ones(3) .* reshape([1 9 1.1 9.1], 1, 1, 4), 2, 'Seed', 1);
[found, wanted] = deal(clustering_accuracy([1 2 1 2], labels), 1);
end

function [found, wanted] = persistence()
[P, Q] = deal(PH_persistence([0 0; 1 0; 1 1; 0 1], 1), PH_morse([1 1 1; 1 5 1; 1 1 1]));
[found, wanted] = deal([P{2}, Q{:}, PH_bottleneck([0 4], Q{2})], [1, sqrt(2), 1, Inf, 1, 5, 1]);
end

function [found, wanted] = threads()
D = abs(sin((1:60)' * (1:60))) .* ~eye(60);
test = @(count) WS_test(D, (1:60) > 25, 'Seed', 1, 'Permutations', 2e5, 'Threads', count);
[one, several] = deal(test(1), test(4));
[found, wanted] = deal([several.count, several.histogram.counts], [one.count, one.histogram.counts]);
end

function [found, wanted] = messages()
[found, wanted] = deal(0, 1);
try
    WS_decompose(NaN(3));
catch failure
    found = strcmp(failure.identifier, 'phstat:nonfinite');
end
end

function [found, wanted] = texts()
% Two labels that differ only in letters beyond ASCII must stay two, and come back as they went in.
names = {native2unicode(uint8([90 195 188 114 105 99 104]), 'UTF-8'), native2unicode(uint8([230 157 177]), 'UTF-8')};
R = WS_test(abs((1:4) - (1:4)'), names([1 1 2 2]));
[found, wanted] = deal(isequal(R.groups, names), true);
end

function [found, wanted] = plots()
current = get(0, 'CurrentFigure');
hidden = figure('Visible', 'off');
cleanup = onCleanup(@() close_and_return(hidden, current));
H = PH_PD_display([0 1; 2 5], 'Parent', hidden);
[found, wanted] = deal(reshape(get(H.bars, 'YData'), 1, []), [1 5]);
end

function close_and_return(hidden, current)
delete(hidden);
if ~isempty(current)
    set(0, 'CurrentFigure', current);
end
end
