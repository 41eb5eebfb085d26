/** Imports and exports. Whatever is imported becomes a capture; docs/formats.md describes each format. */
@NullMarked
package org.atomscope.capture.format;

import org.jspecify.annotations.NullMarked;
