package org.atomscope.desktop.plot;

import java.util.List;

/**
 * Something to draw.
 *
 * @param overTime x is in seconds; else it is an index
 * @param count how many values the points stand for
 */
record Plot(String title, boolean overTime, long count, List<Series.Point> points) {}
