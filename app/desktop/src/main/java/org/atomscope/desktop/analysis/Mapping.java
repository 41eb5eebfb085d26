package org.atomscope.desktop.analysis;

import org.atomscope.model.record.UriEntry;

/**
 * A URI and its ID.
 *
 * @param record where the capture first tells of it
 */
public record Mapping(UriEntry entry, long record) {}
