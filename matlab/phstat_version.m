function varargout = phstat_version(varargin)
%PHSTAT_VERSION   The release of phstat.
%   V = PHSTAT_VERSION is the text 'major.minor.patch'.
%
%   Example:
%     v = phstat_version
%
%   See also PHSTAT_SETUP, PHSTAT_CONFIG.

phstat.arity('phstat_version', nargin, 0, nargout, 1);
varargout{1} = phstat_mex('phstat_version');
end
