/** What a check is, and how a capture is shown to the checks. Not part of the library's API. */
@NullMarked
package org.atomscope.model.check.internal;

import org.jspecify.annotations.NullMarked;
