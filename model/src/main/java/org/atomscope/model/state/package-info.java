/** What the records up to some point add up to. */
@NullMarked
package org.atomscope.model.state;

import org.jspecify.annotations.NullMarked;
