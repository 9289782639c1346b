package org.ringback.engine.port;

import org.ringback.core.model.call.Call;

/** Gives a caller's ALI screen, in the provider's layout. Any thread may ask. */
public interface AliScreens {
    String screenOf(Call call);
}
