package org.atomscope.model.finding;

/**
 * Something that can be wrong.
 *
 * @param id never changes
 * @param severity the usual one; a finding may have another
 * @param explanation a sentence or two on when the rule fires
 * @param fix a sentence or two on how it is usually fixed
 */
public record Rule(String id, Severity severity, String explanation, String fix) {}
