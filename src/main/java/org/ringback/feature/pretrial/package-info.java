/** The pretrial service's report of an arrest (rule H9). */
@NullMarked
package org.ringback.feature.pretrial;

import org.jspecify.annotations.NullMarked;
