package org.ringback.system;

import org.ringback.lab.LabDialplan;
/** The call tests again, with every call taker behind a Local queue member. */
@OnLab.With(LabDialplan.FREEPBX)
class FreePbxCallsIT extends CallsIT {}
