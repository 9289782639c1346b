/** Email, through the centre's own mail server. */
@NullMarked
package org.ringback.feature.mail;

import org.jspecify.annotations.NullMarked;
