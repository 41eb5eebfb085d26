/** What the model shares with the rest of Atomscope, and not with users of the library. It may change in any release. */
@NullMarked
package org.atomscope.model.internal;

import org.jspecify.annotations.NullMarked;
