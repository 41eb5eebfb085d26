package org.atomscope.model.check.internal.rules;

import java.util.List;
import java.util.function.Function;
import org.atomscope.model.check.internal.Check;
import org.atomscope.model.check.internal.Context;

/** The list of all checks. */
public final class Checks {
    /** In the order in which they are told. It matters for gates, which hide what they reject from all later checks. */
    public static final List<Function<Context, Check>> ALL = List.of(
            ConnectionCheck::new,
            BufferCheck::new,
            UiCheck::new,
            StructureCheck::new,
            IdCheck::new,
            TimeCheck::new,
            TextCheck::new,
            ObjectCheck::new,
            MidiCheck::new,
            PatchCheck::new,
            PositionCheck::new,
            NoteCheck::new,
            CallCheck::new,
            OptionCheck::new,
            UnconnectedCheck::new,
            PortWriteCheck::new,
            FaultCheck::new,
            SanitizerCheck::new,
            DeliveryCheck::new,
            WorkCheck::new,
            StateCheck::new,
            RoundTripCheck::new,
            DefaultStateCheck::new,
            DescriptionCheck::new,
            ReplyCheck::new,
            LogCheck::new,
            FiniteCheck::new,
            TermCheck::new,
            UriCheck::new,
            CoverageCheck::new,
            OwnershipCheck::new);

    private Checks() {}
}
