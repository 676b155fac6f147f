package org.loopsmith.report;

import static org.loopsmith.report.page.HtmlTable.number;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import org.loopsmith.analysis.Analysis;
import org.loopsmith.analysis.Fragility;
import org.loopsmith.analysis.Loop;
import org.loopsmith.analysis.Margins;
import org.loopsmith.analysis.Robustness;
import org.loopsmith.analysis.Warning;
import org.loopsmith.base.Numbers;
import org.loopsmith.model.TransferFunction;
import org.loopsmith.report.page.Page;
import org.loopsmith.report.page.Tone;

/**
 * The report of {@code analyze}, and most of that of {@code tune}.
 *
 * @param actual the same loop with a plant that differs from the model
 * @param robustness to the errors that the user stated, if any
 * @param sampledMs that of the loop at its sample time, if it has one; NaN if it is then unstable
 */
public record LoopReport(
        Examined nominal,
        Optional<Examined> actual,
        Optional<Robustness> robustness,
        Optional<Fragility> fragility,
        OptionalDouble sampledMs) {
    static final int DIGITS = 5;

    /** Above this Ms, the usual advice is to detune. */
    private static final double HIGH_MS = 2;

    public Page page() {
        var page = new Page("analyze", "Analysis of a loop");
        open(page, nominal.analysis().warnings());
        Loop loop = nominal.loop();
        page.fact("Plant", loop.plant().toString(DIGITS));
        page.fact("Controller", loop.controller().toString(DIGITS));
        addOtherFacts(page);
        addResponses(page, UnaryOperator.identity());
        addMargins(page);
        return page;
    }

    /** The verdict, the warnings and the main figures. */
    void open(Page page, List<Warning> warnings) {
        Analysis analysis = nominal.analysis();
        warnings.forEach(warning -> page.warning(warning.message()));
        actual.stream()
                .flatMap(other -> other.analysis().warnings().stream())
                .filter(warning -> !analysis.warnings().contains(warning) && !isImproper(warning))
                .forEach(warning -> page.warning("With the actual plant: " + warning.message()));
        String reason = Page.sentence(analysis.verdict().reason());
        switch (analysis.verdict().stability()) {
            case STABLE -> judgeStable(page);
            case UNSTABLE -> page.verdict(Tone.BAD, "Unstable.", reason);
            case UNDECIDED -> page.verdict(Tone.BAD, "Cannot be shown stable.", reason);
        }
        sampledMs.stream().filter(Double::isFinite).forEach(ms -> page.tile("Ms as sampled", number(ms)));
        analysis.margins().ifPresent(margins -> addTiles(page, margins));
        analysis.setpoint().ifPresent(step -> page.tile("Set-point IAE", number(step.iae())));
        analysis.load().ifPresent(step -> page.tile("Load IAE", number(step.iae())));
    }

    static boolean isImproper(Warning warning) {
        return warning.code().equals("improper-controller");
    }

    void addOtherFacts(Page page) {
        TransferFunction filter = nominal.loop().setpointFilter();
        if (!filter.equals(TransferFunction.ONE)) page.fact("Set-point filter", filter.toString(DIGITS));
        actual.ifPresent(other -> page.fact("Actual plant", other.loop().plant().toString(DIGITS)));
    }

    /** {@code proper} gives the loop whose control is drawn where that of the ideal one holds impulses. */
    void addResponses(Page page, UnaryOperator<Loop> proper) {
        TimeSection.add(page, nominal, actual, proper);
    }

    void addMargins(Page page) {
        var frequency = new FrequencySections(nominal.loop());
        frequency.addLoopGain(page, actual.map(Examined::loop));
        if (nominal.analysis().margins().isPresent()) frequency.addRobustness(page, robustness);
        nominal.loop().innerLoop().ifPresent(inner -> InnerLoopSection.add(page, inner));
        fragility.ifPresent(found -> FragilitySection.add(page, found));
    }

    private void judgeStable(Page page) {
        Optional<Margins> margins = nominal.analysis().margins();
        String detail = margins.map(LoopReport::tolerance).orElse("");
        if (Double.isNaN(sampledMs.orElse(0))) {
            page.verdict(Tone.BAD, "Unstable as sampled.", "The figures and plots below are without sampling.");
        } else if (actual.isPresent() && !actual.get().loop().isStable()) {
            String reason = Page.sentence(actual.get().analysis().verdict().reason());
            page.verdict(Tone.BAD, "Stable with the model, but not with the actual plant.", reason);
        } else if (robustness.isPresent() && !robustness.get().isRobustlyStable()) {
            page.verdict(Tone.DOUBT, "Stable, but not shown so for the stated errors.", detail);
        } else if (margins.isPresent() && margins.get().ms() > 1.005 * HIGH_MS) {
            page.verdict(Tone.DOUBT, "Stable, with Ms above " + number(HIGH_MS) + ".", detail);
        } else if (page.hasWarnings()) {
            page.verdict(Tone.DOUBT, "Stable, with warnings.", detail);
        } else {
            page.verdict(Tone.GOOD, "Stable.", detail);
        }
    }

    private static String tolerance(Margins margins) {
        List<String> limits = new ArrayList<>();
        if (Double.isFinite(margins.gainUp()))
            limits.add("the gain rises " + Numbers.rough(margins.gainUp()) + " times");
        if (margins.gainDown() > 0)
            limits.add((limits.isEmpty() ? "the gain" : "it") + " falls to " + Numbers.rough(margins.gainDown())
                    + " times");
        if (margins.delay() == 0) limits.add("any dead time is added");
        else if (Double.isFinite(margins.delay()))
            limits.add("the dead time grows by " + Numbers.rough(margins.delay()));
        if (margins.delayDown() > 0) limits.add("the dead time shrinks by " + Numbers.rough(margins.delayDown()));
        return limits.isEmpty() ? "" : "It stays so until " + String.join(", or ", limits) + ".";
    }

    private static void addTiles(Page page, Margins margins) {
        page.tile("Ms", number(margins.ms()));
        String down = Double.isNaN(margins.gainDown()) ? "" : "up, " + number(margins.gainDown()) + " down";
        page.tile("Gain margin", number(margins.gainUp()), down);
        page.tile("Phase margin", number(margins.phase()) + (Double.isFinite(margins.phase()) ? "°" : ""));
        page.tile("Delay margin", number(margins.delay()));
    }
}
