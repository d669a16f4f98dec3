function lines = limits(name, R, alpha)
%LIMITS   What the number of draws hides in a result: p-values at their floor or too near the level ALPHA, and q-values
%   that could not get below it. Each line says how many draws would do.

[draws, exact, p] = phstat_check.fields(name, 'R', R, 'draws', 'exact', 'p');
draws = max(phstat_check.numbers(name, 'R.draws', draws, 'scalar'), 1);
is_exact = phstat_check.numbers(name, 'R.exact', exact, 'scalar') == 1;
p = phstat_check.numbers(name, 'R.p', p, 'vector', 'any');
lowest = 1 / (draws + ~is_exact);
lines = {};
if is_exact
    if lowest > alpha
        lines = {sprintf('This design has only %d distinct draws, so no p can be as small as %g.', draws, alpha)};
    end
elseif lowest > alpha
    lines = {sprintf('With %d draws no p can be as small as %g; use ''Permutations'', %d.', draws, alpha, ...
                     round_up(50 / alpha))};
else
    if any(p <= lowest * (1 + 1e-9))
        lines = {sprintf(['p = %.3g is the least that %d draws can give; ''Permutations'', %d would give one ' ...
                          'more digit.'], lowest, draws, round_up(10 * draws))};
    end
    % Only the smallest p decides whether anything is found.
    gap = abs(min(p) - alpha);
    if gap < 2 * sqrt(alpha * (1 - alpha) / draws)
        needed = round_up(min(9 * alpha * (1 - alpha) / gap^2, 1000 * draws));
        lines{end + 1} = sprintf('p = %s is too near %g for %d draws to tell the side; try ''Permutations'', %d.', ...
                                 phstat_report.p_text(min(p), alpha), alpha, draws, needed);
    end
end
if isfield(R, 'q') && ~is_exact
    held = nnz(R.uncorrected <= lowest * (1 + 1e-9) & R.q > alpha);
    if held > 0
        lines{end + 1} = sprintf(['The draws keep q above %g for %d of the %ss, which no draw reached; ' ...
                                  'with ''Permutations'', %d even one could pass.'], ...
                                 alpha, held, phstat_report.feature_name(R), round_up(numel(p) / alpha));
    end
end
end

function count = round_up(count)
unit = 10^floor(log10(count));
count = unit * ceil(count / unit);
end
