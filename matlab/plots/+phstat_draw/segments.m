function points = segments(varargin)
%SEGMENTS   One path, broken by NaN, that joins row k of each argument in turn, for every k.

[count, dimension] = size(varargin{1});
points = reshape([varargin{:}, NaN(count, dimension)]', dimension, [])';
end
