/** The scripts of {@code atomscope test}, made from a plugin's description, and running them. */
@NullMarked
package org.atomscope.capture.scenario;

import org.jspecify.annotations.NullMarked;
