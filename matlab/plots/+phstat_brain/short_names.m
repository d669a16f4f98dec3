function names = short_names(names, most)
%SHORT_NAMES   The NAMES, of which those of more than MOST letters lose their middle. Only ASCII names are cut, since
%   in Octave a cut could fall inside a character.

for k = reshape(find(cellfun(@(name) numel(name) > most && all(name < 128), names)), 1, [])
    names{k} = [names{k}(1:ceil(most / 2) - 1), '..', names{k}(end - floor(most / 2) + 2:end)];
end
end
