/** Findings as they are shown to a person. Not part of the library's API. */
@NullMarked
package org.atomscope.model.finding.internal;

import org.jspecify.annotations.NullMarked;
