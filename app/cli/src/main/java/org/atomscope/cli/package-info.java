/** The command line: one class for each command. */
@NullMarked
package org.atomscope.cli;

import org.jspecify.annotations.NullMarked;
