package org.ringback.feature.identity.oidc;

import java.util.List;

/**
 * A person, as the provider has signed for them.
 *
 * @param subject the issuer and its id for them, which never passes to anyone else, as a name can
 * @param name empty if the token has none
 */
public record Vouched(String subject, String name, List<String> groups) {}
