function path = repository(varargin)
%REPOSITORY   A path inside the checkout.

path = fullfile(fileparts(fileparts(fileparts(mfilename('fullpath')))), varargin{:});
end
