/** Supervisors' reviews of calls against the checklist (rule H10). */
@NullMarked
package org.ringback.feature.reviews;

import org.jspecify.annotations.NullMarked;
