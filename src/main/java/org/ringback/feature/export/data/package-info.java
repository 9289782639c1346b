/** What a record holds, as its JSON has it, and how that is drawn from a case. */
@NullMarked
package org.ringback.feature.export.data;

import org.jspecify.annotations.NullMarked;
