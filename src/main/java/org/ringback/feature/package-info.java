/** A package for each feature, with its routes, views, service, SQL and wiring. */
@NullMarked
package org.ringback.feature;

import org.jspecify.annotations.NullMarked;
