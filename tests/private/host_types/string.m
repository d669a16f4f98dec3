classdef string
    %STRING   A stand-in for the methods of MATLAB's class that the toolbox calls.
    %   STRING(TEXTS) holds a cell of texts, in which NaN is a missing string.

    properties
        texts
    end

    methods

        function self = string(texts)
            self.texts = texts;
        end

        function missing = ismissing(self)
            missing = ~cellfun(@ischar, self.texts);
        end

        function texts = cellstr(self)
            texts = self.texts;
            texts(ismissing(self)) = {''};
        end

    end
end
