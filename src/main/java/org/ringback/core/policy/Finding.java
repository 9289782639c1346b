package org.ringback.core.policy;

/** What a rule concludes, in a plain sentence. */
public record Finding(Rule rule, String text) {}
