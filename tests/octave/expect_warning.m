function expect_warning(work, reason, words)
%EXPECT_WARNING   Fail unless WORK warns with phstat:REASON and WORDS, or, for an empty REASON, does not warn.

lastwarn('', '');
evalc('work();');
[message, identifier] = lastwarn();
if isempty(reason)
    assert(isempty(message), 'warned %s', message);
else
    assert(strcmp(identifier, ['phstat:' reason]) && ~isempty(strfind(message, words)), ...
           '%s warned "%s": %s', func2str(work), identifier, message);
end
end
