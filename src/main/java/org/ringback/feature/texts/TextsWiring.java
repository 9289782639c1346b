package org.ringback.feature.texts;

import java.net.URI;
import java.util.Optional;
import org.ringback.core.model.conversation.Carrier;
import org.ringback.engine.Engine;
import org.ringback.engine.TextLinks;
import org.ringback.engine.port.TextInbox;
import org.ringback.feature.Services;
import org.ringback.feature.cad.Signature;

/** Wires up pictures and the SMS gateway. */
public final class TextsWiring {
    private TextsWiring() {}

    /** Gives the inbox for the edges that carry text. */
    public static TextInbox mount(Services services, GatewaySettings gateway, TextLinks links) {
        Engine engine = services.engine();
        Pictures pictures =
                services.teardown().add(new Pictures(services.store().database()));
        pictures.startRetention(
                () -> Optional.ofNullable(engine.policy().texts().keepPicturesFor()), services.audit());
        new PictureRoutes(pictures, services.audit()).mount(services.routes());

        TextInbox inbox = new TextIntake(engine, services.inbox(), pictures);
        String url = gateway.url();
        Optional<Signature> signature =
                Optional.ofNullable(gateway.secret()).filter(any -> url != null).map(Signature::new);
        new GatewayRoutes(inbox, signature).mount(services.routes());
        if (url != null) {
            links.attach(
                    new GatewaySender(URI.create(url), signature.orElseThrow(), gateway.timeout(), inbox),
                    Carrier.GATEWAY);
        }
        return inbox;
    }
}
