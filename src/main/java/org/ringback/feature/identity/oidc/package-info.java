/** Ringback as a client of an OpenID Connect provider. */
@NullMarked
package org.ringback.feature.identity.oidc;

import org.jspecify.annotations.NullMarked;
