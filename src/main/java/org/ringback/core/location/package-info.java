/** Who and where the caller is: ALI, NG9-1-1 locations, rebids, and data between centres (S1 to S7, A4). */
@NullMarked
package org.ringback.core.location;

import org.jspecify.annotations.NullMarked;
