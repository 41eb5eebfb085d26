/** The capture file, as docs/capture-format.md describes it, and safe writing of any file. */
@NullMarked
package org.atomscope.capture.file;

import org.jspecify.annotations.NullMarked;
