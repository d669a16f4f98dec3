function advice = compiler_advice(target)
%COMPILER_ADVICE   How to get a C compiler that MATLAB's mex accepts on the platform TARGET, Windows or macOS.

if ~isempty(strfind(target, 'windows'))
    advice = 'Install the free add-on "MATLAB Support for MinGW-w64 C/C++ Compiler", or Visual Studio';
else
    advice = ['Install the full Xcode, since its command line tools alone are not enough, accept its licence with ' ...
              '"sudo xcodebuild -license accept"'];
end
advice = [advice ', and run "mex -setup C".'];
end
