package org.loopsmith.report;

import static org.loopsmith.report.page.HtmlTable.number;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.loopsmith.analysis.Crossover;
import org.loopsmith.analysis.FrequencyPoint;
import org.loopsmith.analysis.Loop;
import org.loopsmith.analysis.Margins;
import org.loopsmith.analysis.Robustness;
import org.loopsmith.analysis.Uncertainty;
import org.loopsmith.report.page.Axis;
import org.loopsmith.report.page.Axis.Scale;
import org.loopsmith.report.page.Chart;
import org.loopsmith.report.page.HtmlTable;
import org.loopsmith.report.page.Page;
import org.loopsmith.report.page.Series;
import org.loopsmith.report.page.Series.Style;

/** A loop over frequency: Bode and Nyquist, and |S| and |T| under the bound on the plant's errors. */
final class FrequencySections {
    private static final Axis FREQUENCY =
            Axis.of("frequency (rad per unit of time)").called("ω").in(Scale.LOGARITHMIC);
    private static final String LINK = "frequency";

    /** The errors for which the bound is drawn where the user states none. */
    private static final Uncertainty USUAL_ERRORS = new Uncertainty(0.1, 0, 0.1);

    private static final double SMOOTH_DEGREES = 6;
    private static final int MAX_ADDED = 3000;

    private final Loop loop;
    private final Optional<Margins> margins;
    private final double[] frequencies;
    private final List<FrequencyPoint> points;

    FrequencySections(Loop loop) {
        this.loop = loop;
        margins = loop.margins();
        frequencies = refined(loop.bode(loop.frequencies()));
        points = loop.bode(frequencies);
    }

    void addLoopGain(Page page, Optional<Loop> actual) {
        var gain = new Chart("Gain of L, dB", FREQUENCY, Axis.PLAIN).level(0);
        var phase = new Chart("Phase of L, degrees", FREQUENCY, phaseAxis()).level(-180);
        Chart nyquist = nyquistFrame();
        addCurves(actual.isPresent() ? "model" : "L", Series.BLUE, points, List.of(gain, phase, nyquist));
        actual.ifPresent(other ->
                addCurves("actual plant", Series.ORANGE, other.bode(frequencies), List.of(gain, phase, nyquist)));
        List<Crossover> crossovers = margins.map(Margins::crossovers).orElse(List.of());
        for (Crossover crossover : crossovers.size() <= 3 ? crossovers : List.<Crossover>of()) {
            boolean alone = crossovers.size() == 1;
            gain.vertical(crossover.frequency(), alone ? "crossover " + number(crossover.frequency()) : " ");
            phase.vertical(crossover.frequency(), alone ? "margin " + number(crossover.phaseMargin()) + "°" : " ");
        }
        page.section(
                "Loop gain",
                "L is the controller times the plant, with exact dead times and powers."
                        + (margins.isPresent() ? " Its Nyquist curve touches the circle of radius 1/Ms about −1." : ""),
                Chart.grid(
                        2,
                        List.of(
                                gain.height(215).linked(LINK),
                                nyquist,
                                phase.height(215).linked(LINK))));
    }

    void addRobustness(Page page, Optional<Robustness> stated) {
        Robustness robustness = stated.orElseGet(() -> Robustness.of(loop, USUAL_ERRORS));
        Uncertainty errors = robustness.uncertainty();
        Margins peaks = margins.orElseThrow();
        double[] bound = over(w -> 1 / errors.bound(loop.plant(), w));
        double top = Math.max(Math.max(peaks.ms(), peaks.mt()) * 3, 15);
        var chart = new Chart(
                        "Sensitivities",
                        FREQUENCY,
                        Axis.PLAIN.in(Scale.LOGARITHMIC).within(0.02, top))
                .add(Series.line(
                        "|S|, peak " + number(peaks.ms()),
                        Series.BLUE,
                        frequencies,
                        over(w -> loop.sensitivity(w).abs())))
                .add(Series.line(
                        "|T|, peak " + number(peaks.mt()),
                        Series.GREEN,
                        frequencies,
                        over(w -> loop.complementary(w).abs())))
                .add(Series.line("bound on |T|", Series.RED, frequencies, bound).dashed())
                .level(1)
                .height(290)
                .linked(LINK);
        var grid = new HtmlTable("Error in the plant's", "Gain", "Time constants", "Dead time")
                .row(stated.isPresent() ? "Stated, ± %" : "Assumed for the bound, ± %", percents(errors))
                .row("Alone, it passes the bound up to ± %", percents(robustness.toleratedAlone()))
                .row("Alone, the loop bears it up to ± % (tried to 99)", percents(robustness.limitAlone()));
        String corners = Double.isFinite(robustness.worstMs())
                ? "The worst extreme of these errors gives Ms " + number(robustness.worstMs()) + "."
                : "An extreme of these errors makes the loop unstable.";
        page.section(
                "Robustness",
                (robustness.isRobustlyStable()
                                ? "|T| stays under the bound, so the loop is stable for every plant within the errors below. "
                                : "|T| crosses the bound, so stability is not assured for the errors below. ")
                        + corners,
                Chart.grid(1, List.of(chart)),
                grid.html());
    }

    private void addCurves(String name, String colour, List<FrequencyPoint> curve, List<Chart> gainPhaseNyquist) {
        double[] real = of(curve, point -> point.value().re());
        gainPhaseNyquist
                .get(0)
                .add(Series.line(name, colour, frequencies, of(curve, point -> 20 * Math.log10(point.magnitude()))));
        gainPhaseNyquist.get(1).add(Series.line(name, colour, frequencies, of(curve, FrequencyPoint::phase)));
        gainPhaseNyquist
                .get(2)
                .add(Series.line(
                                "",
                                colour + "40",
                                real,
                                of(curve, point -> -point.value().im()))
                        .thin())
                .add(Series.line(
                                name,
                                colour,
                                real,
                                of(curve, point -> point.value().im()))
                        .along(frequencies));
    }

    /** Wide enough to show where the curve of an unstable plant passes to the left of -1. */
    private Chart nyquistFrame() {
        double crossing = points.stream()
                .filter(point -> Math.abs(point.value().im()) < 0.1)
                .mapToDouble(point -> -point.value().re())
                .reduce(
                        1
                                / margins.map(Margins::gainDown)
                                        .filter(down -> down > 0)
                                        .orElse(1.0),
                        Math::max);
        double left = Math.min(5, Math.max(2.1, 1.15 * crossing));
        var chart = new Chart(
                        "Nyquist",
                        Axis.of("real part").within(-left, 1.1),
                        Axis.of("imaginary part").within(-1.5, 1.1))
                .of(Chart.Kind.PLANE)
                .level(0)
                .vertical(0, "")
                .height(465)
                .tall()
                .add(circle("", "#c3cad4", 0, 1).thin())
                .add(Series.line("", Series.RED, new double[] {-1}, new double[] {0})
                        .as(Style.MARKS, 3.5));
        margins.ifPresent(found -> chart.add(circle("Ms " + number(found.ms()), Series.RED, -1, 1 / found.ms())
                .dashed()));
        return chart;
    }

    /** A dead time's phase falls without end, which would flatten the part that matters. */
    private Axis phaseAxis() {
        double lowest = points.stream()
                .filter(point -> point.magnitude() >= 1)
                .mapToDouble(FrequencyPoint::phase)
                .reduce(-180, Math::min);
        return Axis.PLAIN.in(Scale.DEGREES).within(lowest - 180, Double.NaN);
    }

    private double[] over(DoubleUnaryOperator function) {
        return Arrays.stream(frequencies).map(function).toArray();
    }

    /** Adds frequencies where a dead time turns a visible part of the curve faster than the points follow. */
    private static double[] refined(List<FrequencyPoint> points) {
        DoubleStream.Builder frequencies =
                DoubleStream.builder().add(points.get(0).frequency());
        int added = 0;
        for (int i = 1; i < points.size(); i++) {
            FrequencyPoint from = points.get(i - 1);
            FrequencyPoint to = points.get(i);
            int parts = to.magnitude() < 0.01
                    ? 1
                    : (int) Math.min(MAX_ADDED - added, Math.abs(to.phase() - from.phase()) / SMOOTH_DEGREES);
            for (int part = 1; part < parts; part++, added++) {
                frequencies.add(from.frequency() + (to.frequency() - from.frequency()) * part / parts);
            }
            frequencies.add(to.frequency());
        }
        return frequencies.build().toArray();
    }

    private static Series circle(String name, String colour, double centre, double radius) {
        double[] angles =
                IntStream.rangeClosed(0, 180).mapToDouble(i -> i * Math.PI / 90).toArray();
        return Series.line(
                name,
                colour,
                Arrays.stream(angles)
                        .map(angle -> centre + radius * Math.cos(angle))
                        .toArray(),
                Arrays.stream(angles).map(angle -> radius * Math.sin(angle)).toArray());
    }

    private static double[] of(List<FrequencyPoint> curve, ToDoubleFunction<FrequencyPoint> part) {
        return curve.stream().mapToDouble(part).toArray();
    }

    /** Rounded down, so that a tolerated error is never overstated. */
    private static double[] percents(Uncertainty errors) {
        return DoubleStream.of(errors.gain(), errors.timeConstant(), errors.delay())
                .map(error -> Math.floor(1000 * error + 1e-9) / 10)
                .toArray();
    }
}
