function with_folder(folder, work)
%WITH_FOLDER   Run WORK with FOLDER on the path.

addpath(folder);
restore = onCleanup(@() rmpath(folder));
work();
end
