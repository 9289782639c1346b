/** The pages of a record that people read and print. */
@NullMarked
package org.ringback.feature.export.report;

import org.jspecify.annotations.NullMarked;
