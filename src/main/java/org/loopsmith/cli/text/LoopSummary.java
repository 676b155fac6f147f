package org.loopsmith.cli.text;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.loopsmith.base.Numbers;
import org.loopsmith.linearize.OperatingPoint;
import org.loopsmith.model.TransferFunction;
import org.loopsmith.workflow.drawn.DiagramLoop;
import org.loopsmith.workflow.drawn.LinearizeResult;
import org.loopsmith.workflow.drawn.Written;
import org.loopsmith.workflow.loop.AnalyzeResult;

/** A diagram's loop as text: its linearisation, and what was written into it. */
public final class LoopSummary {
    private static final int DIGITS = 6;
    private static final int MOST_BLOCKS = 15;

    private LoopSummary() {}

    public static void print(LinearizeResult result, PrintWriter out) {
        Table table = new Table()
                .row(
                        result.loop().isPresent() ? "Plant" : "Transfer function",
                        result.plant().transfer().toString(DIGITS));
        result.loop().map(DiagramLoop::drawn).ifPresent(loop -> {
            out.println("The loop, opened at " + loop.block().name());
            table.row("Controller", loop.controller().toString(DIGITS));
            if (!loop.setpointFilter().equals(TransferFunction.ONE))
                table.row("Set-point filter", loop.setpointFilter().toString(DIGITS));
            loop.sampleTime()
                    .ifPresent(time -> table.row(
                            "Sample time", Numbers.brief(time) + "; the controller is given by Tustin's rule"));
        });
        table.print(out);
        OperatingPoint point = result.plant().point();
        out.println();
        out.println("Outputs " + place(point));
        Table blocks = new Table();
        point.blocks().stream()
                .limit(MOST_BLOCKS)
                .forEach(block -> blocks.row(
                        block.block(),
                        Arrays.stream(block.values()).mapToObj(Numbers::brief).collect(Collectors.joining(" "))));
        blocks.print(out);
        if (point.blocks().size() > MOST_BLOCKS)
            out.println("  and " + (point.blocks().size() - MOST_BLOCKS) + " more, which --json lists");
    }

    public static void print(AnalyzeResult result, PrintWriter out) {
        result.drawn().ifPresent(loop -> printPlant(loop, out));
        FindingsSummary.print(result.findings(), out);
    }

    static void printPlant(DiagramLoop loop, PrintWriter out) {
        out.println("The plant of " + loop.drawn().block().name() + ", "
                + place(loop.drawn().plant().point()) + ", is");
        out.println("  " + loop.plant().toString(DIGITS));
        out.println();
    }

    private static String place(OperatingPoint point) {
        return point.time().isEmpty()
                ? "in the steady state"
                : "at t = " + Numbers.brief(point.time().getAsDouble());
    }

    static void print(Written written, PrintWriter out) {
        out.println();
        out.println("Wrote " + written.file()
                + written.backup()
                        .map(copy -> "; the original is kept as " + copy)
                        .orElse(""));
        printChanges(written, out);
    }

    /** The old and the new settings, and the run with each. */
    public static void printChanges(Written written, PrintWriter out) {
        Table changes = new Table();
        for (Written.Change change : written.changes())
            changes.row(
                    change.name() + (change.block().equals("context") ? ", in the context" : ""),
                    change.from() + " -> " + change.to());
        changes.print(out);
        out.println();
        out.println("The diagram, run up to t = " + Numbers.brief(written.until()));
        Table table = new Table().row("", "before", "after");
        BiConsumer<String, Function<Written.Outcome, String>> row =
                (name, cell) -> table.row(name, cell.apply(written.before()), cell.apply(written.after()));
        row.accept("Ms, linearised", outcome -> Double.isNaN(outcome.ms()) ? "not stable" : number(outcome.ms()));
        row.accept(
                "IAE",
                outcome -> outcome.run().failure().isPresent()
                        ? "the run fails"
                        : number(outcome.run().iae()));
        row.accept("Final error", outcome -> number(outcome.run().finalError()));
        row.accept(
                "Controller's output",
                outcome -> number(outcome.run().leastOutput()) + " to "
                        + number(outcome.run().greatestOutput()));
        table.print(out);
    }

    private static String number(double value) {
        return Double.isNaN(value) ? "-" : Numbers.rough(value);
    }
}
