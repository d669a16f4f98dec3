function in_folder(work)
%IN_FOLDER   Give WORK a new temporary folder, and remove that afterwards.

folder = tempname();
mkdir(folder);
restore = onCleanup(@() remove(folder));
work(folder);
end

function remove(folder)
confirm_recursive_rmdir(false, 'local');
rmdir(folder, 's');
end
