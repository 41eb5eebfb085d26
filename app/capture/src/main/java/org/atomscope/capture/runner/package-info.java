/** Finds plugins and drives them in the runner, Atomscope's own host, which the tap records like any other. */
@NullMarked
package org.atomscope.capture.runner;

import org.jspecify.annotations.NullMarked;
