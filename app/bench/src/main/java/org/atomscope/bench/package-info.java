/** Benchmarks, each beside its peer in the same run, and the fuzz targets. */
@NullMarked
package org.atomscope.bench;

import org.jspecify.annotations.NullMarked;
