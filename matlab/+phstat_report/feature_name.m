function kind = feature_name(R)
%FEATURE_NAME   What one feature of a checked result of WS_LOCALIZE is called.

kind = regexprep(char(R.by), {'subnetwork', 'system'}, {'edge', 'system pair'});
end
