function host_checks()
%HOST_CHECKS   What only the host's own classes can show: strings, categoricals, tables, digraphs and figures.
%   The workflow runs it in MATLAB. The Octave tests run it on stand-ins for those classes.

rng(1);
set(0, 'DefaultFigureVisible', 'off');
[W, codes, age] = deal(vec2adj(randn(14, 15)), repelem([1; 2], 7), 20 + 9 * rand(14, 1));
names = {char(native2unicode(uint8([229 140 151]), 'UTF-8')), char(native2unicode(uint8([230 181 183]), 'UTF-8'))};
test = @(labels, varargin) WS_localize(W, labels, 'Seed', 1, 'Permutations', 200, varargin{:});
wanted = test(codes);
texts = test(string(names(codes)));
assert(isequal(texts.p, wanted.p) && isequal(texts.groups, names), 'strings as labels');
turned = test(categorical(3 - codes, 1:2, names([2 1])));
assert(max(abs(turned.statistic + wanted.statistic)) < 1e-9, 'a categorical keeps its order');
[plain, named] = deal(test(codes, 'Covariates', age), test(codes, 'Covariates', struct2table(struct('age', age))));
assert(isequal(plain.p, named.p), 'a table of covariates');
A = [0 2 0; 0 0 3; 4 0 0];
assert(isequal(full(digraph2adj(digraph(A))) > 0, A > 0), 'a digraph');
figures(wanted, W, codes);
fprintf('The checks of the host passed.\n');
end

function figures(found, W, codes)
cleanup = onCleanup(@() close('all'));
curves = PH_betti(W(:, :, 1), -2:0.5:2);
plots = {@(varargin) WS_localize_display(found, varargin{:}), ...
         @(varargin) PH_betti_display(curves, -2:0.5:2, varargin{:})
         @(varargin) WS_test_display(WS_test(W, codes), varargin{:}), @(varargin) PH_PD_display([0 1], varargin{:})};
screen = get(0, 'ScreenSize');
for k = 1:numel(plots)
    plots{k}();
    place = get(gcf(), 'Position');
    assert(screen(4) <= 400 || place(2) + place(4) <= screen(2) + screen(4), 'plot %d leaves the screen', k);
    figure();
    if exist('nexttile', 'file')
        tiledlayout(1, 2);
        plots{k}('Parent', nexttile());
    else
        plots{k}('Parent', subplot(1, 2, 1));
    end
end
page = [tempname() '.html'];
WS_report(found, 'File', page);
assert(~isempty(strfind(fileread(page), '<img')), 'the page has no figure');
delete(page);
end
