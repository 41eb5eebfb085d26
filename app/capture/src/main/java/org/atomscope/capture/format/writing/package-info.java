/** What every exporter shares: buffered output, and the fields of a record. */
@NullMarked
package org.atomscope.capture.format.writing;

import org.jspecify.annotations.NullMarked;
