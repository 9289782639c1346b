/** Asterisk, over AMI. */
@NullMarked
package org.ringback.edge.asterisk;

import org.jspecify.annotations.NullMarked;
