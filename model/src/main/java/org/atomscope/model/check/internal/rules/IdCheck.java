package org.atomscope.model.check.internal.rules;

import static org.atomscope.model.finding.Severity.ERROR;
import static org.atomscope.model.finding.Severity.WARNING;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.atomscope.model.ByteRange;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomType;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.atom.IdVisitor;
import org.atomscope.model.atom.ReferenceAtom;
import org.atomscope.model.check.internal.Check;
import org.atomscope.model.check.internal.Context;
import org.atomscope.model.check.internal.Ignored;
import org.atomscope.model.check.internal.Reporter;
import org.atomscope.model.check.internal.Watch;
import org.atomscope.model.finding.Rule;
import org.atomscope.model.finding.Severity;
import org.atomscope.model.record.BufferEntry;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.uri.Lv2;
import org.atomscope.model.uri.Prefixes;
import org.atomscope.model.uri.UriMap;
import org.jspecify.annotations.Nullable;

/** The rules for the IDs in a message, type 0 among them. */
final class IdCheck implements Check, IdVisitor {
    static final Rule UNMAPPED = new Rule(
            "id-unmapped",
            ERROR,
            "A field holds an ID that the host never issued in the field's context.",
            "Map every URI in instantiate(), in the right context, and initialise every field.");
    static final Rule ZERO = new Rule(
            "id-zero",
            WARNING,
            "A key, a URID or a Vector's element type is 0, which stands for no URI.",
            "Look for a URID that is used but never mapped.");
    static final Rule NESTED = new Rule(
            "reference-nested",
            ERROR,
            "An atom inside another has type 0 and a body, which makes it a reference.",
            "Send a reference as a message of its own. If none was meant, the type's URID was never mapped.");
    static final Rule UNSUPPORTED = new Rule(
            "reference-unsupported",
            ERROR,
            "A message has type 0 and a body, but no feature for references was agreed. A warning in the draft dialect.",
            "If no reference was meant, the type's URID was never mapped, or the forge never initialised.");
    static final Rule ABSTRACT = new Rule(
            "abstract-type",
            WARNING,
            "An atom's type is atom:Atom, atom:Number or atom:Event; or, as an error, the draft's atom:Object.",
            "Use a concrete type, such as atom:Float, or the draft's atom:Blank.");

    private static final List<String> BLOB_FEATURES = List.of(Lv2.ATOM + "blobSupport", Lv2.ATOM + "BlobSupport");

    private final Reporter reporter;

    /** The message and the atom in it whose IDs are being visited. */
    private @Nullable CaptureRecord record;

    private @Nullable Atom atom;
    private boolean sound;

    IdCheck(Context context) {
        reporter = context.reporter();
    }

    @Override
    public List<Rule> rules() {
        return List.of(UNMAPPED, ZERO, NESTED, UNSUPPORTED, ABSTRACT);
    }

    @Override
    public void watch(Watch watch) {
        watch.gateMessages(this::check);
    }

    @Override
    public Ignored ignored() {
        return new Ignored.AllValues();
    }

    /** Returns whether every ID stands for a URI. */
    private boolean check(CaptureRecord of, Atom message) {
        record = of;
        sound = true;
        if (message instanceof ReferenceAtom && !wasAgreed(of, message)) {
            reporter.report(
                    of,
                    UNSUPPORTED,
                    message.dialect() == Dialect.DRAFT ? WARNING : ERROR,
                    message.range(),
                    "the message has type 0 and size " + message.size()
                            + ", which makes it a reference, but the host offered no feature for those");
        }
        walk(of, message);
        return sound;
    }

    @Override
    public void visit(Role role, int id, int offset) {
        Atom owner = Objects.requireNonNull(atom);
        String context = role.context(owner.dialect());
        if (id == 0
                ? role != Role.KEY && role != Role.URID && role != Role.CHILD_TYPE
                : owner.decoder().uris().unmap(context, id) != null) {
            return;
        }
        CaptureRecord of = Objects.requireNonNull(record);
        ByteRange range = ByteRange.of(offset, role.width(owner.dialect()));
        String field = "the "
                + role.name().toLowerCase(Locale.ROOT).replace('_', ' ').replace("urid", "URID") + " at byte " + offset;
        if (id == 0) {
            reporter.report(of, ZERO, range, field + " is 0, which is the ID of no URI");
        } else if (of.space().wasNeverIssued(context, id)) {
            reporter.report(
                    of,
                    UNMAPPED,
                    range,
                    field + " is " + Integer.toUnsignedString(id) + ", which the host never issued"
                            + hint(owner, role, id));
        }
        // An object's own id and a property's context do not change what a message means.
        sound &= role == Role.ID || role == Role.CONTEXT;
    }

    private void walk(CaptureRecord of, Atom current) {
        atom = current;
        current.forEachId(this);
        if (current.type() == AtomType.UNKNOWN) {
            checkAbstract(of, current);
        }
        List<Atom> children = current.children();
        for (int i = 0; i < children.size(); i++) {
            Atom child = children.get(i);
            if (child instanceof ReferenceAtom) {
                sound = false;
                reporter.report(
                        of,
                        NESTED,
                        child.range(),
                        "the atom at byte " + child.range().start() + " has type 0 and size " + child.size()
                                + ", which makes it a reference inside another atom");
            }
            walk(of, child);
        }
    }

    private void checkAbstract(CaptureRecord of, Atom unknown) {
        String uri = Objects.requireNonNullElse(unknown.typeUri(), "");
        boolean draft = unknown.dialect() == Dialect.DRAFT;
        Severity severity =
                switch (uri) {
                    case Lv2.ATOM + "Atom" -> WARNING;
                    case Lv2.ATOM + "Number", Lv2.ATOM + "Event" -> draft ? null : WARNING;
                    case Lv2.ATOM + "Object" -> ERROR;
                    default -> null;
                };
        if (severity != null) {
            reporter.report(
                    of,
                    ABSTRACT,
                    severity,
                    unknown.range(),
                    "the atom at byte " + unknown.range().start() + " has the abstract type "
                            + Prefixes.abbreviate(uri));
        }
    }

    private static String hint(Atom owner, Role role, int id) {
        String context = role.context(owner.dialect());
        String elsewhere = owner.decoder().uris().unmap(context == null ? UriMap.EVENT_CONTEXT : null, id);
        if (elsewhere != null) {
            return " in the " + (context == null ? "general" : "event") + " context; in the "
                    + (context == null ? "event" : "general") + " context it is " + Prefixes.abbreviate(elsewhere);
        }
        return role == Role.TYPE ? StructureCheck.swapHint(owner) : "";
    }

    private static boolean wasAgreed(CaptureRecord of, Atom reference) {
        if (reference.dialect() != Dialect.DRAFT) {
            return false;
        }
        boolean eventPort =
                of.entry() instanceof BufferEntry buffer && buffer.layout() == BufferEntry.Layout.EVENT_BUFFER;
        return eventPort
                ? of.instance().wasOffered(UriMap.EVENT_CONTEXT)
                : BLOB_FEATURES.stream().anyMatch(of.instance()::wasOffered);
    }
}
