function expect(found, wanted, tolerance)
%EXPECT   Fail unless two values are equal, or numeric (or cells of such), of one size and within the absolute
%   TOLERANCE.

if isequaln(found, wanted)
    return
elseif nargin > 2 && iscell(found) && iscell(wanted) && isequal(size(found), size(wanted))
    cellfun(@(own, other) expect(own, other, tolerance), found, wanted);
elseif nargin < 3 || ~isequal(size(found), size(wanted)) || ~all(abs(found(:) - wanted(:)) <= tolerance(:))
    error('test:failed', 'found\n%s\nwanted\n%s', evalc('disp(found)'), evalc('disp(wanted)'));
end
end
