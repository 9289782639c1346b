package org.ringback.core.location;

import org.ringback.core.caller.TransferData;
import org.ringback.core.caller.TransferNotice;
import org.ringback.core.id.CallId;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.Transfer;
import org.ringback.core.turn.Event;
import org.ringback.core.turn.Turn;

/** News of a call's data on its way between two centres. */
public sealed interface TransferEvent extends Event.OnCall {
    /** The call has come from another centre. The front door and the dialplan may both say so. */
    record Announced(CallId call, TransferNotice notice) implements TransferEvent {
        @Override
        public void record(Turn turn, Call call) {
            IncomingTransfers.announced(turn, call, notice);
        }
    }

    record Read(CallId call, Transfer.Stage stage, TransferData data) implements TransferEvent {
        @Override
        public void record(Turn turn, Call call) {
            IncomingTransfers.read(turn, call, stage, data);
        }
    }

    record NotRead(CallId call, Transfer.Stage stage, String why) implements TransferEvent {
        @Override
        public void record(Turn turn, Call call) {
            IncomingTransfers.notRead(turn, call, stage, why);
        }
    }

    /** The switch has sent another centre a secret, which has this digest. */
    record Offered(CallId call, String digest) implements TransferEvent {
        @Override
        public void record(Turn turn, Call call) {
            DataGrants.offered(turn, call, digest);
        }
    }
}
