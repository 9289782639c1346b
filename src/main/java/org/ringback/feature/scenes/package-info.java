/** The routes and events of scenes. */
@NullMarked
package org.ringback.feature.scenes;

import org.jspecify.annotations.NullMarked;
