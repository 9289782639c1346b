package org.ringback.engine;

import java.util.Locale;

/** Every kind of thread that the server makes. The architecture page lists them. */
public enum ThreadName {
    ENGINE("Runs the rules, one event at a time."),
    AMI_LINK("Logs in to one switch, resyncs, and sends its heartbeat."),
    AMI("Translates one switch's events, and builds and sends its actions."),
    AUDIO("The event loop for every tap and all TTY tones."),
    ALI("The event loop for the ALI links."),
    NG911("Reads INVITEs and fetched location documents."),
    SIP_SENDER("Sends the front door's TCP and TLS messages, which may have to connect first."),
    INVITE_RELAY("Passes a standby's INVITEs to the active server."),
    SPOOL("Writes changes to the spool, and syncs it."),
    SQL_WRITER("Writes spooled changes to SQL."),
    SQL_HISTORY("Runs history checks."),
    SQL_READER("Runs lists and searches."),
    SQL_REPORTS("Runs the reports' queries."),
    SQL_FLOOR("Writes the positions' states to SQL."),
    H2("Saves the embedded database's file."),
    AUDIT_SPOOL("Writes audit entries to their file."),
    AUDIT_SQL("Moves audit entries to SQL, and reads them."),
    LEASE("Renews the active server's lease in a pair."),
    HANDOVER("Stores what a standby needs to take over."),
    VERT_X("The HTTP event loop, and two workers that turn replies into text."),
    ACCOUNTS("Checks passwords, and keeps users and sessions."),
    SEATING("Saves who sits where."),
    REQUEST_KEYS("Saves idempotency keys."),
    POLICY("Reads and writes the policy file."),
    CAD_OUTBOX("Works out what the CAD is owed, and records its receipts."),
    CAD_WEBHOOK("Posts incidents to the CAD."),
    CAD_SPILL("The event loop for the ANI/ALI spill."),
    PRETRIAL("Emails pretrial reports."),
    WALLBOARD("Keeps the live figures."),
    FLOOR_RECORDER("Gathers the positions' states for storing."),
    WHAT_IF("Runs staffing simulations."),
    UPLOAD("Takes history uploads, and previews them."),
    HISTORY_WATCH("Notices imports that another process makes."),
    IMPORT("Imports history, and applies its retention."),
    RECORDINGS("Finds and reads recordings."),
    RECORDINGS_RETENTION("Deletes expired recordings, and watches their disk."),
    CONTROL("Accepts commands on the Unix socket."),
    CONTROL_REQUEST("Serves one such command."),
    SHUTDOWN("Stops the server on a signal.");

    private final String purpose;

    ThreadName(String purpose) {
        this.purpose = purpose;
    }

    public String purpose() {
        return purpose;
    }

    /** As a thread dump shows it. Vert.x names its own threads, and starts each name so. */
    public String label() {
        return this == VERT_X ? "vert.x" : name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
