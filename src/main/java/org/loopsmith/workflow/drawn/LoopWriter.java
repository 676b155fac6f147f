package org.loopsmith.workflow.drawn;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.loopsmith.analysis.Warning;
import org.loopsmith.base.Numbers;
import org.loopsmith.design.Design;
import org.loopsmith.design.Setting;
import org.loopsmith.linearize.DrawnLoop;
import org.loopsmith.model.InputException;
import org.loopsmith.option.Arguments;
import org.loopsmith.option.Option;
import org.loopsmith.xcos.edit.DiagramEdit;

/** Writes a design into the diagram that its plant came from, and runs that before and after. */
public final class LoopWriter {
    public static final Option<Path> WRITE = Option.path(
            "--write",
            "F",
            "With --loop: write the diagram with the new settings. If F is the diagram itself, a backup is kept.");

    /** By how much the written loop's Ms may differ from the design's, and a run's error from the linearised run's. */
    private static final double SAME_MS = 0.03;

    private static final double SAME_RUN = 0.25;

    private final DiagramLoop loop;
    private final ControllerBlock kind;
    private final DiagramEdit original;
    private final Path file;
    private final List<Warning> warnings = new ArrayList<>();

    private LoopWriter(DiagramLoop loop, Path file) {
        this.loop = loop;
        this.file = file;
        kind = ControllerBlock.of(loop.drawn())
                .orElseThrow(() ->
                        new InputException("cannot set " + loop.drawn().block().name()
                                + "; the blocks that can be set, if their signals are scalars, are "
                                + ControllerBlock.listed()));
        original = DiagramEdit.of(loop.experiment().file());
        original.checkName(file);
    }

    /** Empty without {@code --write}. It refuses what cannot be written before any time is spent on a design. */
    public static Optional<LoopWriter> of(Optional<DiagramLoop> loop, Arguments arguments) {
        if (arguments.has(WRITE) && loop.isEmpty())
            throw new InputException("--write needs --loop DIAGRAM; to draw a new diagram, use --diagram");
        return WRITE.naming(() -> arguments.find(WRITE).map(file -> new LoopWriter(loop.orElseThrow(), file)));
    }

    /** Writes the winner, or the best plain PID if the block cannot be the winner. */
    public Written write(Design winner, Optional<Design> plain, Arguments arguments) throws IOException {
        DrawnLoop drawn = loop.drawn();
        boolean takesWinner =
                kind.fields(winner, drawn, arguments).isPresent() && kind.holdsSetpointFilter(winner, drawn);
        Design design = takesWinner
                ? winner
                : plain.filter(pid -> kind.fields(pid, drawn, arguments).isPresent())
                        .orElse(winner);
        List<FieldText> fields = kind.fields(design, drawn, arguments)
                .orElseThrow(() -> new InputException(
                        "--write: " + drawn.block().name() + " cannot be the controller of " + design.label()
                                + (kind == ControllerBlock.SMITH ? "; use tune smith" : "; use tune auto")
                                + ", or put an LS_TUNED block in its place"));
        if (!design.realizedLoop().isStable())
            throw new InputException("--write: nothing is written, since the loop is not stable: "
                    + design.realizedLoop().verdict().reason());
        if (!design.realized().equals(winner.realized()))
            warn("written-pid", drawn.block().name() + " cannot be the richer controller, so it has the PID.");
        if (!kind.holdsSetpointFilter(design, drawn))
            warn(
                    "setpoint-filter-not-written",
                    "The block cannot hold the design's set-point filter. Put an LS_TRANSFER before its set point, with "
                            + design.setpointFilter().toString(FieldText.DIGITS) + ".");

        Rewrite rewrite = Rewrite.of(original, drawn.block(), loop.experiment().fields(drawn.block()), kind, fields);
        if (!rewrite.bypassed().isEmpty())
            warn(
                    "variables-bypassed",
                    "The block's fields now hold numbers in place of " + String.join(", ", rewrite.bypassed())
                            + ". A variable is changed only if this file sets it, no other block uses it, and it can give the new settings.");
        DiagramLoop tuned = loop.in(rewrite.edit().document());
        Written.Outcome before = outcome(loop);
        Written.Outcome after = outcome(tuned);
        check(design, tuned, after);
        if (before.ms() < (1 - SAME_MS) * after.ms()
                && before.run().iae() < after.run().iae()) {
            warn(
                    "present-better",
                    "The present settings have a lower Ms, and a lower IAE in this run. The design is the best for loads at its Ms and noise gain; try a lower --ms, or --minimize setpoint.");
        }
        return new Written(
                file,
                rewrite.edit().write(file),
                rewrite.changes(),
                loop.experiment().finalTime(),
                before,
                after,
                List.copyOf(warnings));
    }

    private static Written.Outcome outcome(DiagramLoop loop) {
        DrawnLoop drawn = loop.drawn();
        return new Written.Outcome(drawn.ms(), LoopRun.of(loop.experiment(), drawn.diagram(), drawn.probes()));
    }

    private void check(Design design, DiagramLoop tuned, Written.Outcome after) {
        double designed = design.tuning().get(Setting.MS).orElse(0);
        double expected = Math.max(designed, design.realizedLoop().ms());
        if (!(after.ms() <= (1 + SAME_MS) * expected)) {
            warn(
                    "written-differs",
                    "Linearised again, the written loop "
                            + (Double.isNaN(after.ms()) ? "is NOT STABLE" : "has Ms " + Numbers.rough(after.ms()))
                            + ", where the design has Ms " + Numbers.rough(expected)
                            + ". The new settings move the operating point, or the block does not run them as designed.");
        }
        LoopRun run = after.run();
        if (run.failure().isPresent()) {
            warn(
                    "run-differs",
                    "With the new settings the diagram's run FAILS: "
                            + run.failure().get());
            return;
        }
        LoopRun linear = LoopRun.of(
                tuned.experiment(), tuned.drawn().linearized(), tuned.drawn().probes());
        double share = run.distance(linear) / Math.max(run.iae(), linear.iae());
        if (linear.failure().isEmpty() && share > SAME_RUN) {
            warn(
                    "run-differs",
                    "The diagram does not behave as the linear design says: its error departs from the linearised diagram's by "
                            + Math.round(100 * share) + "% of the IAE, and ends at "
                            + Numbers.rounded(run.finalError(), 2)
                            + ". The run meets a limit, or goes far from the operating point. Look at it, and try a lower --ms, another point, or optimize.");
        }
    }

    private void warn(String code, String message) {
        warnings.add(new Warning(code, message));
    }
}
