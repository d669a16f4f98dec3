classdef table
    %TABLE   A stand-in for the method of MATLAB's class that the toolbox calls.
    %   TABLE(COLUMNS) holds a struct of columns.

    properties
        variables
    end

    methods

        function self = table(variables)
            self.variables = variables;
        end

        function variables = table2struct(self, option, value)
            assert(strcmp(option, 'ToScalar') && value);
            variables = self.variables;
        end

    end
end
