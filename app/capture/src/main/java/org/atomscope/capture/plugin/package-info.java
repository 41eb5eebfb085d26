/** Finds plugins and reads their Turtle, without loading their code. */
@NullMarked
package org.atomscope.capture.plugin;

import org.jspecify.annotations.NullMarked;
