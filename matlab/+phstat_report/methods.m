function [paragraphs, references] = methods(name, results, alpha)
%METHODS   A paragraph of methods for each of a cell of RESULTS, and the works that those cite, as rows {work, DOI}.

paragraphs = cellfun(@(R) paragraph(name, R, alpha), results, 'UniformOutput', false);
paragraphs = [reshape(unique(paragraphs, 'stable'), 1, []), ...
              {sprintf('All was computed with phstat %s, which follows PH-STAT (Chung 2023).', phstat_version())}];
works = phstat_report.works();
cited = cellfun(@(key) ~isempty(strfind([paragraphs{:}], key)), works(:, 1));
references = sortrows(works(cited, 2:3), 1);
end

function text = paragraph(name, R, alpha)
if isfield(R, 'area_zero')
    text = 'The areas under the Betti curves of the two groups were compared by two-sided rank-sum tests.';
    return
end
terms = phstat_report.texts(name, R, 'terms');
if isfield(R, 'by')
    parts = localized(R, alpha);
else
    parts = overall(name, R);
end
if ~isempty(terms)
    parts{end + 1} = sprintf('The tested term was %s.', terms{1});
end
if numel(terms) > 1
    parts{end + 1} = sprintf('The model also held %s.', strjoin(terms(2:end), '; '));
end
draws = phstat_report.draws(name, R);
text = strjoin([parts, nulls(R), {['Draws: ', lower(draws(1)), draws(2:end)]}], ' ');
end

function parts = overall(name, R)
if isfield(R, 'networks')
    parts = {['The structural covariance networks of the two groups were compared by the squared Wasserstein ' ...
              'distance between their births and deaths (Songdechakraiwut and Chung 2023), and built again ' ...
              'for every draw.']};
    return
end
[distance, key] = phstat_report.distance(name, R);
sources = {'D01', 'D0', 'D1', 'rank', 'linkage'; ...
           ' (Songdechakraiwut and Chung 2023)', '', '', '', ' (Lee et al. 2012)'};
sources(2, 2:4) = sources(2, 1);
parts = cellfun(@(text) ['Subjects were compared by ' regexprep(text, '^\w+, ', '') ...
                         sources{2, strcmp(key, sources(1, :))} '.'], distance, 'UniformOutput', false);
statistics = {'ratio', 'the ratio of the mean distance between groups to that within them'
              'F', 'the pseudo-F of the distances (McArdle and Anderson 2001)'
              'Welch', 'Welch''s statistic for distances (Hamidi et al. 2019)'
              'spread', 'the F of each subject''s distance to its group''s centroid (Anderson 2006)'};
measure = phstat_report.texts(name, R, 'measure');
parts = [parts, strcat({'The statistic was '}, statistics(strcmp([measure{:}], statistics(:, 1)), 2)', '.')];
end

function parts = localized(R, alpha)
features = {'edge', 'the weight of each edge'; 'subnetwork', 'the weight of each edge'
            'node', 'the strongest edge of each region'; 'cycle', 'the weakest edge of each cycle of the mean network'
            'system', 'the mean weight within each system and between each two'; 'column', 'each measure'};
statistic = regexp(char(R.method), '(\w+-tailed t|F)(?= of )', 'match', 'once');
parts = {sprintf('A linear model was fitted to %s, and gave a %s statistic.', ...
                 features{strcmp(R.by, features(:, 1)), 2}, statistic)};
parts = strrep(parts, 'a F ', 'an F ');
threshold = regexp(char(R.method), '(?<=subnetwork above )[^,]+', 'match', 'once');
if ~isempty(threshold)
    parts{end + 1} = sprintf(['Edges whose statistic passed %s formed subnetworks, which were scored by their ' ...
                              'number of edges (the network-based statistic; Zalesky et al. 2010).'], threshold);
elseif strcmp(R.by, 'subnetwork')
    parts{end + 1} = sprintf(['Edges were scored by the network-based statistic (Zalesky et al. 2010), integrated ' ...
                              'over all thresholds (Smith and Nichols 2009) with the %s.'], ...
                             regexp(char(R.method), 'exponents [^)]*', 'match', 'once'));
end
parts{end + 1} = sprintf(['The family-wise error was held at %g by the largest score of each draw (Nichols and ' ...
                          'Holmes 2002).'], alpha);
if ~isempty(R.effect)
    parts{end + 1} = 'Intervals of effects use CR2 standard errors (Pustejovsky and Tipton 2018).';
end
end

function parts = nulls(R)
method = char(R.method);
permuted = 'permutations of the subjects';
if ~isempty(strfind(method, 'Freedman-Lane'))
    permuted = 'permutations of the residuals on the covariates (Freedman and Lane 1983)';
end
flipped = 'random signs of the residuals, which allow spreads to differ (Cameron et al. 2008)';
null = phstat_report.field(R, 'null', 'permute');
if isequal(null, 'both')
    parts = {sprintf('Each p-value is the larger of two: from %s, and from %s.', permuted, flipped)};
elseif isequal(null, 'flip')
    parts = {sprintf('P-values are from %s.', flipped)};
else
    parts = {sprintf('P-values are from %s.', permuted)};
end
kept = {'within (\d+) people', 'Comparisons were within $1 people.'; 'within (\d+) strata', 'There were $1 strata.'
        '(\d+) blocks', 'The rows formed $1 blocks, each of which was drawn as a whole.'};
for k = 1:size(kept, 1)
    parts = [parts, regexprep(regexp(method, kept{k, 1}, 'match'), kept{k, :})]; %#ok<AGROW>
end
end
