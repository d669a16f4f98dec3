function yes = isoctave()
%ISOCTAVE   Whether the host is Octave.

yes = exist('OCTAVE_VERSION', 'builtin') ~= 0;
end
