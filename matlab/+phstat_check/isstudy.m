function yes = isstudy(value)
%ISSTUDY   Whether a value is the struct of WS_STUDY.

yes = isstruct(value) && isscalar(value) && isfield(value, 'table') && isfield(value, 'id');
end
