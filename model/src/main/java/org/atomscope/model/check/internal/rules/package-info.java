/** The checks and their list. Not part of the library's API. */
@NullMarked
package org.atomscope.model.check.internal.rules;

import org.jspecify.annotations.NullMarked;
