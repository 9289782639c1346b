package org.ringback.core.model.callback;

import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.policy.Code;
import org.ringback.core.policy.Finding;

/** C6: how a callback went. The switch gives the first four; only a call taker gives the last two. */
public enum Result {
    BUSY(Code.RESULT_BUSY),
    NO_ANSWER(Code.RESULT_NO_ANSWER),
    FAILED(Code.RESULT_FAILED),
    ANSWERED(Code.RESULT_ANSWERED),
    VOICEMAIL(Code.RESULT_VOICEMAIL),
    REACHED(Code.RESULT_REACHED);

    private final Code code;

    Result(Code code) {
        this.code = code;
    }

    public Finding finding(PhoneNumber number) {
        return code.of(number.display());
    }
}
