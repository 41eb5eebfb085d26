/** One plugin that is played at real pace while its author builds it again and again. */
@NullMarked
package org.atomscope.capture.workbench;

import org.jspecify.annotations.NullMarked;
