/** G5: suggests scenes, and gathers the incomplete calls of a confirmed one into its incident. */
@NullMarked
package org.ringback.core.scene;

import org.jspecify.annotations.NullMarked;
