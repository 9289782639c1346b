/** Text conversations above the wire: their routes and views, their pictures, and the SMS gateway. */
@NullMarked
package org.ringback.feature.texts;

import org.jspecify.annotations.NullMarked;
