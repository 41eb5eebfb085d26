package org.atomscope.model.state;

import org.atomscope.model.record.Direction;

/** A note that is down on a port, since {@code record}. Channels count from 1. */
public record HeldNote(int port, Direction direction, int channel, int note, int velocity, long record) {}
