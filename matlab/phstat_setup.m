function phstat_setup(varargin)
%PHSTAT_SETUP   Build the toolbox if needed, and put it on the path.
%   PHSTAT_SETUP builds the MEX file if it is missing or stale, and adds every
%   function to the path. It works from any folder and never prompts. Building
%   needs a C compiler (in Octave, mkoctfile). Only a checkout also needs Rust.
%
%   Example:
%     phstat_setup
%
%   See also PHSTAT, PHSTAT_CONFIG, PHSTAT_VERSION, WS_TEST.

toolbox = fileparts(mfilename('fullpath'));
addpath(toolbox);
phstat_check.at_most('phstat_setup', nargin, 0);
% An Octave package has everything built, in one folder.
if isfolder(fullfile(toolbox, 'mex'))
    phstat_build.gateway(toolbox);
    folders = {'mex', 'network', 'inference', 'complex', 'hodge', 'signal', 'cluster', 'persistence', 'cohort', ...
               'plots'};
    if phstat_host.isoctave() && ~any(exist('digraph') == [2 8]) %#ok<EXIST>
        folders{end + 1} = fullfile('private', 'standins');
    end
    folders = fullfile(toolbox, folders);
    addpath(folders{:});
end
phstat_host.first_time();
phstat_version();
end
