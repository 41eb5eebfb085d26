package org.atomscope.model.ledger;

/** Where an instance's references come from: a call site, or an input port. There is one object for each. */
final class Site {
    final int process;
    final int instance;
    final String name;

    /** The stack of the first reference that was made here, or 0. */
    final int stack;

    final GrowthRule.Counts growth = new GrowthRule.Counts();

    Site(int process, int instance, String name, int stack) {
        this.process = process;
        this.instance = instance;
        this.name = name;
        this.stack = stack;
    }
}
