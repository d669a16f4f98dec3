classdef categorical
    %CATEGORICAL   A stand-in for the methods of MATLAB's class that the toolbox calls.
    %   CATEGORICAL(CODES, NAMES, HOOK) holds NAMES(CODES); a code of NaN is undefined. HOOK runs in CATEGORIES.
    %   CATEGORICAL(CODES, 1:N, NAMES) is MATLAB's own form.

    properties
        codes
        names
        hook
    end

    methods

        function self = categorical(codes, names, hook)
            if nargin < 3
                hook = @() [];
            elseif iscell(hook)
                [names, hook] = deal(hook, @() []);
            end
            self.codes = codes;
            self.names = names(:);
            self.hook = hook;
        end

        function names = categories(self)
            feval(self.hook);
            names = self.names;
        end

        function missing = ismissing(self)
            missing = isnan(self.codes);
        end

        function texts = cellstr(self)
            texts = repmat({'<undefined>'}, size(self.codes));
            texts(~ismissing(self)) = self.names(self.codes(~ismissing(self)));
        end

    end
end
