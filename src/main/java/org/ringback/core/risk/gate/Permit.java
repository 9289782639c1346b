package org.ringback.core.risk.gate;

import org.ringback.core.caller.Dialable;
import org.ringback.core.id.CallId;
import org.ringback.core.id.OriginationId;

/** R3: leave to reach a caller's phone, now. Only the {@link Gate} can make one, and no such effect can do without. */
public sealed interface Permit {

    /** To dial this number, for this origination of a callback. */
    final class Ring implements Permit {
        private final OriginationId origination;
        private final Dialable number;

        Ring(OriginationId origination, Dialable number) {
            this.origination = origination;
            this.number = number;
        }

        public OriginationId origination() {
            return origination;
        }

        public Dialable number() {
            return number;
        }
    }

    /** To dial this number, which a person has typed. */
    final class Dial implements Permit {
        private final Dialable number;

        Dial(Dialable number) {
            this.number = number;
        }

        public Dialable number() {
            return number;
        }
    }

    /** To send this text to this call's caller. */
    final class Text implements Permit {
        private final CallId call;
        private final String text;

        Text(CallId call, String text) {
            this.call = call;
            this.text = text;
        }

        public CallId call() {
            return call;
        }

        public String text() {
            return text;
        }
    }

    /** To play this text into this call, as TTY tones. */
    final class Tones implements Permit {
        private final CallId call;
        private final String text;

        Tones(CallId call, String text) {
            this.call = call;
            this.text = text;
        }

        public CallId call() {
            return call;
        }

        public String text() {
            return text;
        }
    }
}
