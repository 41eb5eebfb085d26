/** Rules, and what they find. */
@NullMarked
package org.atomscope.model.finding;

import org.jspecify.annotations.NullMarked;
