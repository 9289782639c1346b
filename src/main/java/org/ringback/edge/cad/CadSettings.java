package org.ringback.edge.cad;

/** The {@code cad} section of the config. */
public record CadSettings(SpillSettings spill, WebhookSettings webhook) {}
