/** The routes of the wallboard and the reports, and their answers as JSON and CSV. */
@NullMarked
package org.ringback.edge.web.reports;

import org.jspecify.annotations.NullMarked;
