package org.atomscope.capture.runner;

import org.atomscope.capture.runner.RunnerLink.Command;
import org.atomscope.model.InputException;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomBuilder;
import org.atomscope.model.atom.AtomDecoder;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.uri.UriMap;
import org.jspecify.annotations.Nullable;

/** A copy of the runner's numbering. Only the runner issues IDs, since a plugin may map a URI at any time. */
final class RunnerUris {
    private final RunnerLink link;
    private final UriMap mirror;
    private final Builders own;
    private final Builders scratch = new Builders(UriMap.shared());
    private int known;

    private record Builders(AtomBuilder current, AtomBuilder draft) {
        Builders(UriMap uris) {
            this(new AtomBuilder(Dialect.CURRENT, uris), new AtomBuilder(Dialect.DRAFT, uris));
        }

        AtomBuilder of(Dialect dialect) {
            return dialect == Dialect.CURRENT ? current : draft;
        }
    }

    RunnerUris(RunnerLink link, boolean distinctContexts) {
        this.link = link;
        this.mirror = distinctContexts ? UriMap.distinct() : UriMap.shared();
        this.own = new Builders(mirror);
        if (distinctContexts) {
            link.send(Command.DISTINCT);
        }
    }

    int id(String uri) {
        return id(null, uri);
    }

    int id(@Nullable String context, String uri) {
        if (mirror.find(null, uri) == 0) {
            fetch(uri);
        }
        int id = mirror.find(context, uri);
        if (id == 0) {
            throw new InputException("the runner has no ID for " + uri);
        }
        return id;
    }

    /** Reads what a plugin wrote. */
    AtomDecoder decoder(Dialect dialect) {
        fetch("");
        return own.of(dialect).decoder();
    }

    /**
     * The same atom with the runner's IDs, in this dialect.
     *
     * @throws InputException if the dialect has no such atom, or a Reference is in it
     */
    Atom translate(Atom atom, Dialect dialect) {
        Atom rebuilt = atom.dialect() == dialect ? atom : scratch.of(dialect).adopt(atom);
        learn(rebuilt);
        return own.of(dialect).adopt(rebuilt);
    }

    private void learn(Atom atom) {
        if (!atom.hasHeader() && atom.typeUri() != null) {
            id(atom.typeUri());
        }
        atom.forEachId((role, id, offset) -> {
            String context = role.context(atom.dialect());
            String uri = atom.decoder().uris().unmap(context, id);
            if (uri != null) {
                id(context, uri);
            }
        });
        atom.children().forEach(this::learn);
    }

    private void fetch(String uri) {
        link.send(Command.URIS, out -> out.string(uri).i32(known + 1));
        for (int id = link.readInt(); id != 0; id = link.readInt()) {
            int eventId = link.readInt();
            String issued = link.readBytes().utf8();
            mirror.put(null, id, issued);
            mirror.put(UriMap.EVENT_CONTEXT, eventId, issued);
            known = id;
        }
    }
}
