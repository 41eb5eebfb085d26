/** The timeline: how dense each lane's traffic is, with findings, gaps and references held. */
@NullMarked
package org.atomscope.desktop.timeline;

import org.jspecify.annotations.NullMarked;
