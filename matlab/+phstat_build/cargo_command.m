function command = cargo_command(root, words)
%CARGO_COMMAND   The command that runs cargo with WORDS, for the host's SYSTEM. Errors go to the output.
%   Cargo runs in the checkout ROOT, where a toolchain that rustup was told to use there applies.

if ispc()
    command = sprintf('cd /d "%s" && cargo %s 2>&1', root, words);
    return
end
% MATLAB hands a command to the user's own shell, which may be tcsh, so that shell only starts sh. Desktop launchers
% miss the folders of rustup and Homebrew, and MATLAB's own libraries break compilers.
script = ['unset LD_LIBRARY_PATH; PATH="$PATH:$HOME/.cargo/bin:/opt/homebrew/bin:/usr/local/bin"; ' ...
          'cd "$0" && exec cargo ' words ' 2>&1'];
quote = char(39);
escaped = strrep(strrep(root, quote, [quote '\' quote quote]), '!', [quote '\!' quote]);
command = ['/bin/sh -c ' quote script quote ' ' quote escaped quote];
end
