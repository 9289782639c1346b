/** What is stored, in types that no change to the rules can alter. They may only gain fields, and with a migration. */
@NullMarked
package org.ringback.storage.format;

import org.jspecify.annotations.NullMarked;
