package org.ringback.system;

import org.ringback.lab.LabDialplan;
/** The call tests again, with no queue. */
@OnLab.With(LabDialplan.RING_GROUP)
class RingGroupCallsIT extends CallsIT {}
