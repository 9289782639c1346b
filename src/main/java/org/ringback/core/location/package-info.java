/** Who and where the caller is: ALI, NG9-1-1 locations and rebids (rules S1 to S7). */
@NullMarked
package org.ringback.core.location;

import org.jspecify.annotations.NullMarked;
