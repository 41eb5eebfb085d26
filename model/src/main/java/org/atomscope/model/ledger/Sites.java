package org.atomscope.model.ledger;

import java.util.HashMap;
import java.util.Map;
import org.atomscope.model.record.Call;
import org.atomscope.model.record.Catalog;
import org.atomscope.model.record.internal.StackSites;

/** Names call sites and ports. Naming a stack is slow, so it is done once for each. */
final class Sites {
    private record Name(int instance, String name) {}

    private final Catalog catalog;
    private final Map<Integer, String> stackNames = new HashMap<>();
    private final Map<Name, Site> byName = new HashMap<>();
    private final Map<Long, Site> byStack = new HashMap<>();

    Sites(Catalog catalog) {
        this.catalog = catalog;
    }

    /** As {@link StackSites#describe} gives it: empty if there is no such stack. */
    String describe(int stack) {
        String name = stackNames.get(stack);
        if (name == null) {
            name = StackSites.describe(catalog.stack(stack));
            if (!name.isEmpty()) {
                stackNames.put(stack, name);
            }
        }
        return name;
    }

    /** " at" and the call site, or nothing if it is not known. */
    String at(int stack) {
        String name = describe(stack);
        return name.isEmpty() ? "" : " at " + name;
    }

    /** The call site, or the call's name if there is no stack. */
    String place(int stack, Call call) {
        String name = describe(stack);
        return name.isEmpty() ? call.words() : name;
    }

    Site ofCall(int instance, int stack, Call call) {
        Long key = Keys.of(instance, stack);
        Site site = byStack.get(key);
        if (site == null) {
            site = named(instance, place(stack, call), stack);
            if (!describe(stack).isEmpty()) {
                byStack.put(key, site);
            }
        }
        return site;
    }

    Site named(int instance, String name, int stack) {
        Name key = new Name(instance, name);
        Site site = byName.get(key);
        if (site == null) {
            site = new Site(processOf(instance), instance, name, stack);
            byName.put(key, site);
        }
        return site;
    }

    int processOf(int instance) {
        return catalog.instance(instance).definition().process();
    }
}
