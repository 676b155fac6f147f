package org.loopsmith.cli.text;

import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.loopsmith.analysis.Analysis;
import org.loopsmith.analysis.Fragility;
import org.loopsmith.analysis.Loop;
import org.loopsmith.analysis.Margins;
import org.loopsmith.analysis.Performance;
import org.loopsmith.analysis.Robustness;
import org.loopsmith.analysis.Stability;
import org.loopsmith.analysis.Uncertainty;
import org.loopsmith.base.Numbers;
import org.loopsmith.option.EnumWords;
import org.loopsmith.workflow.loop.Findings;
import org.loopsmith.workflow.loop.SampledCheck;

/** Findings as text for people. */
record FindingsSummary(Findings findings, PrintWriter out) {
    private static final int LISTED_CROSSOVERS = 5;

    static void print(Findings findings, PrintWriter out) {
        new FindingsSummary(findings, out).print();
    }

    private void print() {
        Optional<SampledCheck> sampled = findings.sampled().filter(SampledCheck::isKnown);
        sampled.ifPresent(check -> out.println("Sampled every " + number(check.sampleTime()) + ", the loop is "
                + (check.loop().isStable()
                        ? "stable, with Ms " + number(check.loop().ms()) + "."
                        : "UNSTABLE.")));
        print(sampled.isPresent() ? "Without sampling, the loop" : "The loop", findings);
        printStudies();
    }

    /** What options have asked for besides the loop's own figures. */
    void printStudies() {
        findings.robustness().ifPresent(this::print);
        findings.fragility().ifPresent(this::print);
        findings.actual().ifPresent(actual -> {
            out.println();
            print("With the actual plant, the loop", actual);
        });
    }

    private void print(String subject, Findings found) {
        Analysis analysis = found.analysis();
        out.println(subject
                + switch (analysis.verdict().stability()) {
                    case STABLE -> " is stable: " + analysis.verdict().reason() + ".";
                    case UNSTABLE -> " is unstable: " + analysis.verdict().reason() + ".";
                    case UNDECIDED ->
                        " cannot be shown stable: " + analysis.verdict().reason() + ".";
                });
        if (analysis.verdict().stability() == Stability.UNSTABLE) printStableGains(found.loop());
        analysis.margins().ifPresent(margins -> print(margins, analysis.noiseGain(), found.loop()));
        if (analysis.setpoint().isPresent() || analysis.load().isPresent()) printSteps(found);
        found.inner().ifPresent(this::printInner);
    }

    /** TV and noise gain are left out, since an ideal inner controller has none. */
    private void printInner(Findings inner) {
        Analysis analysis = inner.analysis();
        String subject = "With the outer loop open, the inner loop is ";
        if (!inner.loop().isStable()) {
            heading(subject + "NOT shown to be stable: " + analysis.verdict().reason() + ".");
            return;
        }
        heading(subject + "stable.");
        Table table = new Table();
        analysis.margins()
                .ifPresent(margins -> table.row("Ms", number(margins.ms()))
                        .row("Gain margin", number(margins.gainUp()))
                        .row("Phase margin", number(margins.phase()))
                        .row("Delay margin", number(margins.delay())));
        table.row("Bandwidth", number(inner.loop().bandwidth()))
                .row("Up to t = " + Numbers.brief(analysis.until()), "set-point", "load at its input");
        addRow(table, analysis, "IAE", Performance::iae);
        addRow(table, analysis, "ISE", Performance::ise);
        addRow(table, analysis, "Peak", Performance::peak);
        addRow(table, analysis, "Settling time", Performance::settlingTime);
        table.print(out);
    }

    private void printStableGains(Loop loop) {
        List<Loop.GainRange> ranges = loop.stableGains();
        out.println(
                ranges.isEmpty()
                        ? "No positive factor on the controller was found that makes it stable."
                        : ranges.stream()
                                .map(FindingsSummary::range)
                                .collect(Collectors.joining(
                                        ", or ", "It is stable with the controller times a factor ", ".")));
    }

    private static String range(Loop.GainRange range) {
        if (range.from() == 0) return "below " + number(range.to());
        return Double.isInfinite(range.to())
                ? "above " + number(range.from())
                : "between " + number(range.from()) + " and " + number(range.to());
    }

    private void print(Margins margins, double noiseGain, Loop loop) {
        String phaseCrossover = loop.phaseCrossovers().stream()
                .filter(crossover -> crossover.gainMargin() == margins.gainUp())
                .findFirst()
                .map(crossover -> place(crossover.frequency()))
                .orElse("");
        Table table = new Table()
                .row("Ms", number(margins.ms()), place(margins.msFrequency()))
                .row("Mt", number(margins.mt()), place(margins.mtFrequency()))
                .row(
                        "Gain margin",
                        number(margins.gainUp()),
                        Double.isNaN(margins.gainDown())
                                ? phaseCrossover
                                : ("up " + phaseCrossover).strip() + ", and " + number(margins.gainDown()) + " down")
                .row("Phase margin", number(margins.phase()), crossovers(margins))
                .row(
                        "Delay margin",
                        number(margins.delay()),
                        Double.isNaN(margins.delayDown())
                                ? ""
                                : "longer, and " + number(margins.delayDown()) + " shorter")
                .row("Bandwidth", number(loop.bandwidth()))
                .row("Noise gain", number(noiseGain));
        table.print(out);
    }

    private static String crossovers(Margins margins) {
        int count = margins.crossovers().size();
        if (count == 0) return "the loop gain never crosses 1";
        if (count == 1) return "degrees " + place(margins.crossovers().get(0).frequency());
        if (count > LISTED_CROSSOVERS) return "degrees, the least of " + count + " crossovers";
        return margins.crossovers().stream()
                .map(crossover -> number(crossover.phaseMargin()) + " " + place(crossover.frequency()))
                .collect(Collectors.joining(", ", "degrees, the least of ", ""));
    }

    private void printSteps(Findings found) {
        Analysis analysis = found.analysis();
        StringBuilder title = new StringBuilder("Unit steps, up to t = " + Numbers.brief(analysis.until()));
        if (found.scenario().noise() > 0) {
            title.append(", with noise of deviation " + number(found.scenario().noise()) + " (seed "
                    + found.scenario().seed() + ")");
        }
        found.scenario()
                .sampleTime(analysis.until())
                .ifPresent(time -> title.append(", with TV summed every " + number(time)));
        heading(title.toString());
        Table table = new Table()
                .row(
                        "",
                        "set-point",
                        "load at the "
                                + EnumWords.of(found.loop().disturbance()).replace('-', ' '));
        addRow(table, analysis, "IAE", Performance::iae);
        addRow(table, analysis, "ISE", Performance::ise);
        addRow(table, analysis, "ITAE", Performance::itae);
        addRow(table, analysis, "TV", Performance::tv);
        addRow(table, analysis, "Peak", Performance::peak);
        addRow(table, analysis, "Overshoot, %", Performance::overshoot);
        addRow(table, analysis, "Rise time", Performance::riseTime);
        addRow(table, analysis, "Settling time", Performance::settlingTime);
        addRow(table, analysis, "Offset", Performance::offset);
        table.print(out);
    }

    private static void addRow(Table table, Analysis analysis, String name, ToDoubleFunction<Performance> figure) {
        Function<Optional<Performance>, String> cell =
                step -> number(step.map(figure::applyAsDouble).orElse(Double.NaN));
        table.row(name, cell.apply(analysis.setpoint()), cell.apply(analysis.load()));
    }

    private void print(Robustness found) {
        heading("Robustness to errors of " + errors(found.uncertainty()));
        new Table()
                .row(
                        "Robust stability",
                        found.isRobustlyStable() ? "yes" : "not shown",
                        "peak of |T| l is " + number(found.stabilityPeak()))
                .row(
                        "Robust performance",
                        found.hasRobustPerformance() ? "yes" : "not shown",
                        "peak of |T| l + |w S| is " + number(found.performancePeak()))
                .row("Worst corner", Double.isFinite(found.worstMs()) ? "Ms " + number(found.worstMs()) : "not stable")
                .row("Test passes up to", number(found.toleratedScale()) + " times these errors")
                .row("  or, one at a time", errors(found.toleratedAlone()))
                .row("Stable up to", errors(found.limitAlone()) + ", one at a time")
                .print(out);
    }

    private static String errors(Uncertainty errors) {
        return percent(errors.gain()) + " in gain, " + percent(errors.timeConstant()) + " in time constants, "
                + percent(errors.delay()) + " in dead time";
    }

    private void print(Fragility found) {
        heading("Fragility: the relative rise when parameters move "
                + (found.moves() == Fragility.Moves.ALL_UP ? "up" : "up or down") + " by " + percent(found.change()));
        Table table = new Table().row("", "Ms (RFI)", "set-point IAE (PFI)", "load IAE (PFI)");
        addRow(table, found, "All together", index -> rise(index.together()));
        addRow(table, found, "Class", index -> EnumWords.of(index.grade()));
        for (String name : found.robustness().byParameter().keySet()) {
            addRow(
                    table,
                    found,
                    name + " alone",
                    index -> rise(index.byParameter().get(name)));
        }
        addRow(table, found, "Mean", index -> rise(index.mean()));
        addRow(table, found, "Balanced", index -> index.isBalanced() ? "yes" : "no");
        table.print(out);
    }

    private static void addRow(Table table, Fragility found, String name, Function<Fragility.Index, String> cell) {
        table.row(name, cell.apply(found.robustness()), cell.apply(found.setpoint()), cell.apply(found.load()));
    }

    private void heading(String text) {
        out.println();
        out.println(text);
    }

    /** Under 1e-4 a rise is mostly the integrals' own error. */
    static String rise(double index) {
        return index == Double.POSITIVE_INFINITY ? "unstable" : number(Math.rint(index * 1e4) / 1e4);
    }

    private static String place(double frequency) {
        if (frequency == 0) return "at low frequency";
        return Double.isInfinite(frequency) ? "at high frequency" : "at frequency " + number(frequency);
    }

    private static String percent(double share) {
        return Numbers.rough(100 * share) + "%" + (share == Robustness.LARGEST_ERROR ? " or more" : "");
    }

    static String number(double value) {
        return number(value, 4);
    }

    static String number(double value, int digits) {
        if (Double.isNaN(value)) return "-";
        return Double.isInfinite(value) ? "infinite" : Numbers.rounded(value, digits);
    }
}
