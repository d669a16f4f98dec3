function T = struct2table(columns)
%STRUCT2TABLE   A stand-in for MATLAB's function, for a scalar struct of columns.

T = table(columns);
end
