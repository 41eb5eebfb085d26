/** How entries describe themselves, and the kinds that are not part of the library. It may change in any release. */
@NullMarked
package org.atomscope.model.record.internal;

import org.jspecify.annotations.NullMarked;
