/** The log of who read or changed what. */
@NullMarked
package org.ringback.feature.audit;

import org.jspecify.annotations.NullMarked;
