function mex(varargin) %#ok<*AGROW>
%MEX   A stand-in for MATLAB's mex on Linux. It takes only the documented forms that phstat_setup uses, and compiles
%   the gateway's MATLAB branches against Octave.

here = fileparts(mfilename('fullpath'));
[words, k] = deal({}, 1);
while k <= nargin
    word = varargin{k};
    if any(strcmp(word, {'-outdir', '-output'}))
        k = k + 1;
        names.(word(2:end)) = varargin{k};
    elseif strcmp(word, '-lut')
        words{end + 1} = fullfile(here, 'libut.c');
    elseif ~isempty(regexp(word, '^(LINKLIBS|CFLAGS)="\$\1 [^"]*"$', 'once'))
        words = [words, regexp(word, '-[^ "]+', 'match')];
    elseif isfile(word)
        words{end + 1} = word;
    else
        assert(any(strcmp(word, {'-silent', '-R2017b'})), 'mex: unknown argument %s', word);
    end
    k = k + 1;
end
[output, status] = mkoctfile('--mex', '-Wall', '-Wextra', '-Werror', ['-Wp,-iquote,' here], ...
                             '-o', fullfile(names.outdir, [names.output '.mex']), words{:});
assert(status == 0, 'mex: %s', output);
end
