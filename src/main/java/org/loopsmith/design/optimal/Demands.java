package org.loopsmith.design.optimal;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.loopsmith.analysis.Analysis;
import org.loopsmith.analysis.Crossover;
import org.loopsmith.analysis.Loop;
import org.loopsmith.analysis.Performance;
import org.loopsmith.analysis.Scenario;
import org.loopsmith.base.Numbers;
import org.loopsmith.design.pid.Hardware;
import org.loopsmith.design.pid.TwoDofPid;
import org.loopsmith.design.rule.Candidate;
import org.loopsmith.design.rule.CommonOptions;
import org.loopsmith.design.rule.Request;
import org.loopsmith.design.rule.SetpointWeight;
import org.loopsmith.option.NumberRange;
import org.loopsmith.option.Option;

/**
 * What a loop must meet.
 *
 * @param asked the figures that the user has set; the other limits are ours, and give way to those
 * @param settlingTime from when {@link Figure#LATE_ERROR} counts
 */
public record Demands(Map<Figure, Double> limits, Set<Figure> asked, double settlingTime) {
    static final Option<Double> OVERSHOOT = Option.of(
            "--overshoot",
            "PERCENT",
            "optimal, auto: the most that a set-point step may overshoot (default 25).",
            Option.Kind.NUMBER,
            text -> NumberRange.NOT_NEGATIVE.read(text.replaceFirst("%$", "")));
    static final Option<Double> SETTLING_TIME =
            Option.number("--settling-time", "T", "The time by which it must stay within 2%.", NumberRange.POSITIVE);
    static final Option<Double> PHASE_MARGIN =
            Option.number("--phase-margin", "DEGREES", "The least phase margin.", NumberRange.POSITIVE);
    static final Option<Double> CROSSOVER = Option.number(
            "--crossover", "W", "Where the loop gain must cross 1, in radians per unit of time.", NumberRange.POSITIVE);

    public static final List<Option<?>> OPTIONS = List.of(OVERSHOOT, SETTLING_TIME, PHASE_MARGIN, CROSSOVER);

    /** An excess this small is the figures' own error. */
    static final double TOLERANCE = 2e-4;

    /** The band round the final value within which a response has settled, in per cent. */
    private static final double SETTLED = 2;

    private static final int POINTS = 2001;

    /** Those of a user's request, and the Ms and the noise gain of the request that a design was made for. */
    public static Demands of(Request given, Request chosen) {
        Map<Figure, Double> limits = new EnumMap<>(Figure.class);
        given.ms().ifPresent(ms -> limits.put(Figure.MS, ms));
        given.get(Hardware.MAX_HF_GAIN).ifPresent(gain -> limits.put(Figure.NOISE_GAIN, gain));
        given.get(OVERSHOOT).ifPresent(percent -> limits.put(Figure.OVERSHOOT, percent));
        given.get(SETTLING_TIME).ifPresent(time -> limits.put(Figure.LATE_ERROR, SETTLED));
        given.get(PHASE_MARGIN).ifPresent(degrees -> limits.put(Figure.PHASE_MARGIN, degrees));
        given.get(CROSSOVER).ifPresent(frequency -> limits.put(Figure.CROSSOVER, frequency));
        Set<Figure> asked = Set.copyOf(limits.keySet());
        limits.putIfAbsent(Figure.MS, chosen.ms().orElseThrow());
        limits.putIfAbsent(Figure.NOISE_GAIN, chosen.get(Hardware.MAX_HF_GAIN).orElseThrow());
        limits.putIfAbsent(
                Figure.OVERSHOOT,
                given.has(CommonOptions.SETPOINT_WEIGHT) ? Double.POSITIVE_INFINITY : SetpointWeight.USUAL_OVERSHOOT);
        return new Demands(limits, asked, given.get(SETTLING_TIME).orElse(Double.POSITIVE_INFINITY));
    }

    /** What a design misses, in words, besides the Ms and the noise gain that it was made for. */
    public Optional<String> missedBy(Candidate design) {
        Map<Figure, Double> figures = measure(design);
        return missed(figures).stream()
                .filter(figure -> figure != Figure.MS && figure != Figure.NOISE_GAIN)
                .findFirst()
                .map(figure -> "it has " + reached(figure, figures.get(figure), design));
    }

    double limit(Figure figure) {
        return limits.get(figure);
    }

    Demands settlingBy(double time) {
        return new Demands(limits, asked, time);
    }

    List<Figure> missed(Map<Figure, Double> figures) {
        return limits.keySet().stream()
                .filter(figure -> !(figure.excess(figures.get(figure), limit(figure))
                        <= (figure == Figure.LATE_ERROR ? 0 : TOLERANCE)))
                .toList();
    }

    /** Whether the user has set any of these figures. */
    boolean asksForAny(List<Figure> figures) {
        return figures.stream().anyMatch(asked::contains);
    }

    /** The exact figures. Those of time and phase count sampling as a delay of half a sample. */
    Map<Figure, Double> measure(Candidate design) {
        Loop loop = design.heldLoop();
        Analysis analysis = loop.analyze();
        Optional<Performance> step = analysis.setpoint();
        return Map.of(
                Figure.MS, design.runningMs(),
                Figure.NOISE_GAIN, design.plainPid().map(TwoDofPid::noiseGain).orElse(Double.NaN),
                Figure.OVERSHOOT, step.map(Performance::overshoot).orElse(Double.NaN),
                Figure.LATE_ERROR,
                        step.map(found -> lateError(loop, 1 + found.offset(), analysis.until()))
                                .orElse(Double.NaN),
                Figure.PHASE_MARGIN,
                        analysis.margins()
                                .map(margins -> phaseMargin(margins.crossovers()))
                                .orElse(Double.NaN),
                Figure.CROSSOVER,
                        analysis.margins()
                                .map(margins -> crossover(margins.crossovers()))
                                .orElse(Double.NaN));
    }

    static double phaseMargin(List<Crossover> crossovers) {
        return crossovers.stream()
                .mapToDouble(crossover -> Math.abs(crossover.phaseMargin()))
                .min()
                .orElse(180);
    }

    static double crossover(List<Crossover> crossovers) {
        return crossovers.stream().mapToDouble(Crossover::frequency).max().orElse(Double.MIN_NORMAL);
    }

    /** {@link Figure#LATE_ERROR}, from a trace whose length is chosen so that a point falls on the settling time. */
    private double lateError(Loop loop, double finalValue, double horizon) {
        if (Double.isInfinite(settlingTime)) return 0;
        int first = (int) Math.max(1, (POINTS - 1) * settlingTime / Math.max(horizon, 2 * settlingTime));
        double[] output = loop.setpointTrace(Scenario.DEFAULT.until(settlingTime * (POINTS - 1) / first), POINTS)
                .output();
        return 100
                * Arrays.stream(output)
                        .skip(first)
                        .map(value -> Math.abs(value / finalValue - 1))
                        .max()
                        .orElseThrow();
    }

    /** As the user would ask for it. */
    String option(Figure figure) {
        return switch (figure) {
                    case MS -> CommonOptions.MS;
                    case NOISE_GAIN -> Hardware.MAX_HF_GAIN;
                    case OVERSHOOT -> OVERSHOOT;
                    case LATE_ERROR -> SETTLING_TIME;
                    case PHASE_MARGIN -> PHASE_MARGIN;
                    case CROSSOVER -> CROSSOVER;
                }
                + " " + Numbers.brief(figure == Figure.LATE_ERROR ? settlingTime : limit(figure));
    }

    static String reached(Figure figure, double value, Candidate design) {
        String number = Numbers.rough(value);
        return switch (figure) {
            case MS -> "Ms " + number;
            case NOISE_GAIN -> "a noise gain of " + number;
            case OVERSHOOT -> "an overshoot of " + number + "%";
            case LATE_ERROR ->
                "a settling time of "
                        + Numbers.rough(design.heldLoop()
                                .analyze()
                                .setpoint()
                                .map(Performance::settlingTime)
                                .orElse(Double.NaN));
            case PHASE_MARGIN -> "a phase margin of " + number + " degrees";
            case CROSSOVER -> "its crossover at " + number;
        };
    }
}
