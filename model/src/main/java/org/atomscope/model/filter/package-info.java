/** The filter language of the window and of {@code show}; docs/filters.md describes it. */
@NullMarked
package org.atomscope.model.filter;

import org.jspecify.annotations.NullMarked;
