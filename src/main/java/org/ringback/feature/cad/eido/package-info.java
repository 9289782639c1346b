/** An incident as a NENA EIDO. */
@NullMarked
package org.ringback.feature.cad.eido;

import org.jspecify.annotations.NullMarked;
