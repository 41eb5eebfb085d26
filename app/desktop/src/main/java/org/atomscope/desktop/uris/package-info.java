/** The table of URIs and their IDs. */
@NullMarked
package org.atomscope.desktop.uris;

import org.jspecify.annotations.NullMarked;
