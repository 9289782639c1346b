/** The reports as JSON and CSV. */
@NullMarked
package org.ringback.feature.reports.api;

import org.jspecify.annotations.NullMarked;
