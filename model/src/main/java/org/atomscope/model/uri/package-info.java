/** URIs, the numbers that hosts give them, and their prefixed names. */
@NullMarked
package org.atomscope.model.uri;

import org.jspecify.annotations.NullMarked;
