/** What a host does to plugins, as a list of steps that the runner can play. */
@NullMarked
package org.atomscope.capture.script;

import org.jspecify.annotations.NullMarked;
