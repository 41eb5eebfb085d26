/** What can happen. An {@link Entry} is a stored fact, and gives the numbered {@link CaptureRecord}s that people see. */
@NullMarked
package org.atomscope.model.record;

import org.jspecify.annotations.NullMarked;
