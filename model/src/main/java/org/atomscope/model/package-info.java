/** Bytes and text, as every other package of the model needs them. */
@NullMarked
package org.atomscope.model;

import org.jspecify.annotations.NullMarked;
