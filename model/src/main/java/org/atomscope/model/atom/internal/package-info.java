/** Decoders for the bodies of types that LV2 itself does not define. It may change in any release. */
@NullMarked
package org.atomscope.model.atom.internal;

import org.jspecify.annotations.NullMarked;
