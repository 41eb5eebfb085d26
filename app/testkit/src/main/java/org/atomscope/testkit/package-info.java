/** What the tests of several modules share. */
@NullMarked
package org.atomscope.testkit;

import org.jspecify.annotations.NullMarked;
