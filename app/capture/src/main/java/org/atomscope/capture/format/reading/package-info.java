/** What every importer shares: its input, its options, and the capture that it builds. */
@NullMarked
package org.atomscope.capture.format.reading;

import org.jspecify.annotations.NullMarked;
