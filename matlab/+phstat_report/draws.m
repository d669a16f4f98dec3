function [text, shard] = draws(name, R)
%DRAWS   A sentence on the draws of a test. SHARD is what a report says of a part of a run, and '' for a whole one.

seed = phstat_check.numbers(name, 'R.seed', phstat_check.fields(name, 'R', R, 'seed'), 'scalar');
null = phstat_report.field(R, 'null', 'permute');
if isequal(null, 'both')
    [permuted, flipped] = phstat_check.fields(name, 'R', R, 'permute', 'flip');
    text = sprintf('%s and %s, seed %d.', drawn(name, permuted, 'permutations'), drawn(name, flipped, 'sign flips'), ...
                   seed);
    text(1) = upper(text(1));
else
    kinds = {'permutations', 'sign flips'};
    [text, is_exact] = drawn(name, R, kinds{1 + isequal(null, 'flip')});
    if is_exact
        text = sprintf('Exact, over %s.', text);
    else
        text = sprintf('%s, seed %d.', text, seed);
    end
end
part = phstat_check.numbers(name, 'R.shard', phstat_report.field(R, 'shard', [1 1]), 2);
shard = '';
if part(1, 2) > 1
    shard = sprintf('This is only shard %d of %d, and no result. WS_merge gives that of the whole run.', part(1, :));
    text = sprintf('%d draws of this shard, seed %d.', phstat_check.numbers(name, 'R.draws', R.draws, 'scalar'), seed);
end
end

function [text, is_exact] = drawn(name, R, kind)
[count, exact] = phstat_check.fields(name, 'R', R, 'draws', 'exact');
count = phstat_check.numbers(name, 'R.draws', count, 'scalar');
is_exact = phstat_check.numbers(name, 'R.exact', exact, 'scalar') == 1;
text = sprintf('%d random %s', count, kind);
if is_exact
    text = sprintf('all %d %s', count, kind);
end
end
