package org.atomscope.model.check.internal.rules;

import java.util.List;
import org.atomscope.model.ByteRange;
import org.atomscope.model.Text;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.check.internal.Check;
import org.atomscope.model.check.internal.Context;
import org.atomscope.model.check.internal.Ignored;
import org.atomscope.model.check.internal.Reporter;
import org.atomscope.model.check.internal.Watch;
import org.atomscope.model.finding.Rule;
import org.atomscope.model.finding.Severity;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.Port;
import org.atomscope.model.record.UiEntry;
import org.atomscope.model.uri.Lv2;
import org.jspecify.annotations.Nullable;

/** The rule for the size of what a UI writes or is told. */
final class UiCheck implements Check {
    static final Rule TRANSFER_SIZE = new Rule(
            "ui-transfer-size",
            Severity.ERROR,
            "A float for a UI's port is not 4 bytes or not for a control port, or the size given with an atom is not the atom's. Too long is a warning.",
            "Pass lv2_atom_total_size() and atom:eventTransfer with an atom, and sizeof(float) and protocol 0 with a control value.");

    private final Reporter reporter;

    UiCheck(Context context) {
        reporter = context.reporter();
    }

    @Override
    public List<Rule> rules() {
        return List.of(TRANSFER_SIZE);
    }

    @Override
    public void watch(Watch watch) {
        BufferCheck buffers = watch.check(BufferCheck.class);
        watch.gateRecords(record -> {
            if (!(record.entry() instanceof UiEntry transfer)) {
                return true;
            }
            // What a host makes of a damaged buffer is no new fault.
            boolean inherited = transfer.direction() == Direction.OUT && buffers.wasDamaged(record);
            return !inherited && check(record, transfer, record.atom());
        });
    }

    @Override
    public Ignored ignored() {
        return new Ignored.AllValues();
    }

    /** Returns whether all of the atom is there. */
    private boolean check(CaptureRecord record, UiEntry transfer, @Nullable Atom atom) {
        int given = transfer.bytes().length();
        ByteRange all = ByteRange.of(0, given);
        if (atom != null) {
            long needed = 8 + (atom.hasHeader() ? atom.size() : 0);
            if (given != needed) {
                String hint = StructureCheck.swapHint(atom);
                if (given < needed && !hint.isEmpty()) {
                    return true;
                }
                reporter.report(
                        record,
                        TRANSFER_SIZE,
                        given < needed ? Severity.ERROR : Severity.WARNING,
                        all,
                        "the size given is " + given + ", but the atom with its header has "
                                + Text.count(needed, "byte") + hint);
            }
            return given >= needed;
        }
        if (transfer.protocol() == 0 || Lv2.FLOAT_PROTOCOL.equals(record.space().uri(transfer.protocol()))) {
            Port port = record.port();
            if (given != 4) {
                reporter.report(
                        record,
                        TRANSFER_SIZE,
                        all,
                        "the size given is " + given + ", but the float protocol takes 4 bytes");
            } else if (port == null
                    ? !record.instance().description().ports().isEmpty()
                    : port.type() != Port.Type.CONTROL) {
                reporter.report(
                        record,
                        TRANSFER_SIZE,
                        all,
                        "a float was sent for " + record.instance().portName(transfer.port())
                                + ", which is no control port");
            }
        }
        return true;
    }
}
