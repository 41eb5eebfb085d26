/** Opening, importing, saving and copying. */
@NullMarked
package org.atomscope.desktop.files;

import org.jspecify.annotations.NullMarked;
