function rgb = read_color(name, value, default)
%READ_COLOR   A colour given as a name, a letter or an RGB triplet, as a triplet; DEFAULT for [].

names = {'red', 'green', 'blue', 'cyan', 'magenta', 'yellow', 'black', 'white'};
table = [1 0 0; 0 1 0; 0 0 1; 0 1 1; 1 0 1; 1 1 0; 0 0 0; 1 1 1];
rgb = [];
if isempty(value)
    rgb = default;
elseif phstat_check.istext(value)
    rgb = table(strcmpi(value, names) | strcmpi(value, num2cell('rgbcmykw')), :);
    if ~isempty(regexp(char(value), '^#[0-9a-fA-F]{6}$', 'once'))
        rgb = sscanf(char(value), '#%2x%2x%2x')' / 255;
    end
elseif isnumeric(value) && isreal(value) && numel(value) == 3 && all(value(:) >= 0 & value(:) <= 1)
    rgb = full(double(value(:)'));
end
if isempty(rgb)
    error('phstat:value', '%s: color must be a colour name or three numbers from 0 to 1', name);
end
end
