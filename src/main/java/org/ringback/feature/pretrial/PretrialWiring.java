package org.ringback.feature.pretrial;

import org.ringback.feature.Services;
import org.ringback.feature.history.HistoryStore;
import org.ringback.feature.mail.MailSettings;

/** Wires up the pretrial routes, and the email if a mail server is set. */
public final class PretrialWiring {
    private PretrialWiring() {}

    public static void mount(Services services, MailSettings mail, HistoryStore history) {
        PretrialRoutes.mount(services.routes(), services.engine());
        if (mail.server() != null) {
            PretrialMailer mailer =
                    new PretrialMailer(mail, services.engine(), history, services.audit(), services.health());
            services.feed().onRecords(services.teardown().add(mailer)::changed);
        }
    }
}
