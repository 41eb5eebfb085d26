/** Records running hosts: the Java side of the tap. */
@NullMarked
package org.atomscope.capture.live;

import org.jspecify.annotations.NullMarked;
