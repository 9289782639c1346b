/** What rings a person's own phone when they ask: the dial pad (R3, C10), and a supervisor's listen and join (A7). */
@NullMarked
package org.ringback.core.desk;

import org.jspecify.annotations.NullMarked;
