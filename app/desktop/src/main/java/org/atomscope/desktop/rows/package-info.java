/** Which records the list shows: all of them, or those that a scan has matched so far. */
@NullMarked
package org.atomscope.desktop.rows;

import org.jspecify.annotations.NullMarked;
