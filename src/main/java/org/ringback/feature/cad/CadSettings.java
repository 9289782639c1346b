package org.ringback.feature.cad;

import org.ringback.feature.cad.spill.SpillSettings;

/** The {@code cad} section of the config. */
public record CadSettings(SpillSettings spill, WebhookSettings webhook) {}
