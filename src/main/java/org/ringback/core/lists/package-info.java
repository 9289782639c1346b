/** The lists in records, and how one version of a record differs from the last in them. */
@NullMarked
package org.ringback.core.lists;

import org.jspecify.annotations.NullMarked;
