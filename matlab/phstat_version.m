function v = phstat_version(varargin)
%PHSTAT_VERSION   The release of phstat.
%   V = PHSTAT_VERSION is the text 'major.minor.patch'.
%
%   Example:
%     v = phstat_version
%
%   See also PHSTAT_SETUP, PHSTAT_CONFIG.

phstat_check.at_most('phstat_version', nargin, 0);
v = phstat_mex('phstat_version');
end
