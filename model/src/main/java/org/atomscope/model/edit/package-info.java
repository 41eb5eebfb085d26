/** Changes atoms. Every change gives a new atom, with sizes and padding worked out again. */
@NullMarked
package org.atomscope.model.edit;

import org.jspecify.annotations.NullMarked;
