/** What the live state needs that is not part of the library. It may change in any release. */
@NullMarked
package org.atomscope.model.state.internal;

import org.jspecify.annotations.NullMarked;
