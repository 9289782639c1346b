package org.ringback.engine;

import java.util.Locale;

/** Every kind of thread that the server makes. The architecture page lists them. */
public enum ThreadName {
    /** Runs the rules, one event at a time. */
    ENGINE,
    /** Logs in to one switch, resyncs, and sends its heartbeat. */
    AMI_LINK,
    /** Translates one switch's events, and builds and sends its actions. */
    AMI,
    /** The event loop for every tap and all TTY tones. */
    AUDIO,
    /** The event loop for the ALI links. */
    ALI,
    /** Reads INVITEs and fetched location documents. */
    NG911,
    /** Sends the front door's TCP and TLS messages, which may have to connect first. */
    SIP_SENDER,
    /** The event loop for MSRP, real-time text and SIP MESSAGE. */
    TEXT,
    /** Passes a standby's INVITEs to the active server. */
    INVITE_RELAY,
    /** Writes changes to the spool, and syncs it. */
    SPOOL,
    /** Writes spooled changes to SQL. */
    SQL_WRITER,
    /** Runs history checks. */
    SQL_HISTORY,
    /** Runs lists and searches. */
    SQL_READER,
    /** Runs the reports' queries. */
    SQL_REPORTS,
    /** Writes the positions' states to SQL. */
    SQL_FLOOR,

    /** Writes audit entries to their file. */
    AUDIT_SPOOL,
    /** Moves audit entries to SQL, and reads them. */
    AUDIT_SQL,
    /** Renews the active server's lease in a pair. */
    LEASE,
    /** Stores what a standby needs to take over. */
    HANDOVER,
    /** The HTTP event loop, two workers that turn replies into text, and a loop for the sign-on provider. */
    VERT_X,
    /** Checks passwords, and keeps users and sessions. */
    ACCOUNTS,
    /** Asks the single sign-on provider about each session. */
    SIGN_ON,
    /** Merges the local copies of accounts, sessions, seats and request keys with their tables. */
    COPIES,
    /** Saves who sits where. */
    SEATING,
    /** Saves idempotency keys. */
    REQUEST_KEYS,
    /** Reads and writes the policy file. */
    POLICY,
    /** Stores which policy is in force. */
    POLICY_HISTORY,
    /** Works out what the CAD is owed, and records its receipts. */
    CAD_OUTBOX,
    /** Posts incidents to the CAD. */
    CAD_WEBHOOK,
    /** The event loop for the ANI/ALI spill. */
    CAD_SPILL,
    /** Stores and reads the pictures that come with texts, and deletes old ones. */
    PICTURES,
    /** Emails pretrial reports. */
    PRETRIAL,
    /** Keeps the live figures. */
    WALLBOARD,
    /** Gathers the positions' states for storing. */
    FLOOR_RECORDER,
    /** Emails the monthly report. */
    MONTHLY_REPORT,
    /** Runs staffing simulations. */
    WHAT_IF,
    /** Takes history uploads, and previews them. */
    UPLOAD,
    /** Notices imports that another process makes. */
    HISTORY_WATCH,
    /** Imports history, and applies its retention. */
    IMPORT,
    /** Notices a new county map, and reads it into memory. */
    MAP_WATCH,
    /** Suggests places, and finds what the console's map draws. */
    MAP_READER,
    /** Takes uploads of map data, and checks and imports them. */
    MAP_IMPORT,
    /** Finds and reads recordings. */
    RECORDINGS,
    /** Deletes expired recordings, and watches their disk. */
    RECORDINGS_RETENTION,
    /** Writes and sends one record or public copy. */
    EXPORT,
    /** Accepts commands on the Unix socket. */
    CONTROL,
    /** Serves one such command. */
    CONTROL_REQUEST,
    /** Stops the server on a signal. */
    SHUTDOWN;

    /** As a thread dump shows it. Vert.x names its own threads, and starts each name so. */
    public String label() {
        return this == VERT_X ? "vert.x" : name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
