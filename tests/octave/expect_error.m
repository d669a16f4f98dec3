function expect_error(work, reason, words)
%EXPECT_ERROR   Fail unless WORK raises phstat:REASON with WORDS in its message.

try
    work();
catch failure
    assert(strcmp(failure.identifier, ['phstat:' reason]) && ~isempty(strfind(failure.message, words)), ...
           'raised %s: %s', failure.identifier, failure.message);
    return
end
error('test:failed', '%s raised no error', func2str(work));
end
