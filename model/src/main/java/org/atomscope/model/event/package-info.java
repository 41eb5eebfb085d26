/** The buffers of the event extension, whose events double as draft atoms. */
@NullMarked
package org.atomscope.model.event;

import org.jspecify.annotations.NullMarked;
