/** The bar from which the plugin of a workbench is played. */
@NullMarked
package org.atomscope.desktop.play;

import org.jspecify.annotations.NullMarked;
