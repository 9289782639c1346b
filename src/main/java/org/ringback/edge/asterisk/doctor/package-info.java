/** What {@code doctor} checks in a running Asterisk and in its files. */
@NullMarked
package org.ringback.edge.asterisk.doctor;

import org.jspecify.annotations.NullMarked;
