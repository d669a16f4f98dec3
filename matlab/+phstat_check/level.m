function alpha = level(name, alpha)
%LEVEL   The option 'Alpha', a level of significance that is 0.05 by default.

if isempty(alpha)
    alpha = 0.05;
end
alpha = phstat_check.numbers(name, 'Alpha', alpha, 'scalar');
if alpha <= 0 || alpha > 1
    error('phstat:option', '%s: Alpha is %g; it must be above 0 and at most 1', name, alpha);
end
end
