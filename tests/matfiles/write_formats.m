function write_formats()
%WRITE_FORMATS   Save the same variables, in the current folder, in each format that Octave and phstat share.

con = reshape(1:18, 3, 3, 2) / 4;
scans = {con(:, :, 1), con(:, :, 2)};
study = struct('title', sprintf('two\n# name: lines'), 'con', con, 'scans', {scans});
subjects = struct('age', {31, 45}, 'con', scans);
flat = [1 -Inf 0.1; NaN 5 6];
[counts, mask, links] = deal(int16([1 -2; 3 4]), [true false], sparse([1 3], [2 1], [5 -7], 3, 4));
save('-v4', 'v4.mat', 'flat', 'links');
names = {'con', 'scans', 'study', 'subjects', 'flat', 'counts', 'mask', 'links'};
save('-v6', 'v6.mat', names{:});
save('-v7', 'v7.mat', names{:});
previous = save_header_format_string('# Created by Octave');
save('-text', 'text.mat', names{:});
save_header_format_string(previous);
end
