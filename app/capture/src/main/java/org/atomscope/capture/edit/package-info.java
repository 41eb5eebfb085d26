/** Edits that lie over a capture, which itself never changes. */
@NullMarked
package org.atomscope.capture.edit;

import org.jspecify.annotations.NullMarked;
