package org.ringback.engine.cad;

import org.ringback.core.call.Call;

/** Gives a caller's ALI screen, in the provider's layout. Any thread may ask. */
public interface Screens {
    String screenOf(Call call);
}
