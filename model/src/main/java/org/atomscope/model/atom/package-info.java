/** Atoms of both dialects. {@link AtomDecoder} reads them and {@link AtomBuilder} makes them. */
@NullMarked
package org.atomscope.model.atom;

import org.jspecify.annotations.NullMarked;
