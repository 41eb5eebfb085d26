/** The blob support of the 2011 draft, for hosts and tests written in Java. Start at {@link BlobStore}. */
@NullMarked
package org.atomscope.model.blob;

import org.jspecify.annotations.NullMarked;
