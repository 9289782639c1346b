/** H9: the email to the pretrial service. */
@NullMarked
package org.ringback.edge.mail;

import org.jspecify.annotations.NullMarked;
