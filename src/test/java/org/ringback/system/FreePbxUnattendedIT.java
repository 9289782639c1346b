package org.ringback.system;

import org.ringback.lab.LabDialplan;
/** The tests of unattended callbacks again, with every call taker behind a Local queue member. */
@OnLab.With(LabDialplan.FREEPBX)
class FreePbxUnattendedIT extends UnattendedIT {}
