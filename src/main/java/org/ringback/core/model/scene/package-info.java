/** G5: what calls and incidents keep of a scene, which is one event that many people call about. */
@NullMarked
package org.ringback.core.model.scene;

import org.jspecify.annotations.NullMarked;
