package org.loopsmith.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import org.loopsmith.analysis.frequency.OpenLoop;
import org.loopsmith.analysis.laplace.Growth;
import org.loopsmith.analysis.laplace.Inversion;
import org.loopsmith.analysis.laplace.PiecewiseSignal;
import org.loopsmith.analysis.loop.Channel;
import org.loopsmith.analysis.loop.Horizon;
import org.loopsmith.analysis.loop.LoopEquations;
import org.loopsmith.analysis.loop.LoopParts;
import org.loopsmith.analysis.loop.StableGains;
import org.loopsmith.analysis.loop.StepResponses;
import org.loopsmith.base.Bracket;
import org.loopsmith.base.Lazy;
import org.loopsmith.model.Complex;
import org.loopsmith.model.InputException;
import org.loopsmith.model.TransferFunction;

/**
 * A plant G under negative feedback by a controller C:
 *
 * <pre>u = Ff r + C (F r - y),  y = G (u + load)</pre>
 *
 * <p>Any part may hold dead times and fractional powers, and nothing cancels between parts. A loop is immutable and
 * safe to share between threads. Each figure is worked out when it is first asked for, so a search can ask for
 * {@link #ms} or {@link #loadIae} alone.
 */
public final class Loop {
    /** The factors on the controller between two ends, which may be 0 and infinite. */
    public record GainRange(double from, double to) {}

    /** A frequency at which the loop gain is real and negative, and the factor that would put it on -1. */
    public record PhaseCrossover(double frequency, double gainMargin) {}

    private final LoopParts parts;
    private final Lazy<LoopEquations> equations;
    private final Lazy<Verdict> verdict = new Lazy<>(() -> Verdicts.of(equations()));
    private final Lazy<Spectrum> spectrum = new Lazy<>(() -> new Spectrum(equations()));
    private final Lazy<Double> noiseGain = new Lazy<>(() -> spectrum.get().noiseGain());
    private final Lazy<Double> horizon = new Lazy<>(this::chooseHorizon);
    private final Lazy<Analysis> analysis = new Lazy<>(() -> analyze(Scenario.DEFAULT));

    private Loop(LoopParts parts) {
        this.parts = parts;
        this.equations = new Lazy<>(() -> new LoopEquations(parts));
    }

    /** The plain loop: F = 1, Ff = 0, and the load at the plant's input. */
    public static Loop of(TransferFunction plant, TransferFunction controller) {
        return new Loop(new LoopParts(
                plant, controller, TransferFunction.ONE, TransferFunction.ZERO, Optional.empty(), Disturbance.INPUT));
    }

    /** With another plant, such as one that differs from the model. */
    public Loop withPlant(TransferFunction plant) {
        return new Loop(new LoopParts(
                plant, controller(), setpointFilter(), parts.feedforward(), parts.inner(), parts.disturbance()));
    }

    public Loop withController(TransferFunction controller) {
        return new Loop(new LoopParts(
                plant(), controller, setpointFilter(), parts.feedforward(), parts.inner(), parts.disturbance()));
    }

    /** With the filter F on the set-point. */
    public Loop withSetpointFilter(TransferFunction filter) {
        return new Loop(
                new LoopParts(plant(), controller(), filter, parts.feedforward(), parts.inner(), parts.disturbance()));
    }

    /** With the path Ff from the set-point straight to the controller's output. */
    public Loop withFeedforward(TransferFunction feedforward) {
        return new Loop(new LoopParts(
                plant(), controller(), setpointFilter(), feedforward, parts.inner(), parts.disturbance()));
    }

    /**
     * As a cascade: the controller sets the set-point of an inner loop, whose output drives the plant. Margins are then
     * the outer loop's with the inner one closed, and the control signal is the inner controller's.
     */
    public Loop withInnerLoop(TransferFunction innerPlant, TransferFunction innerController) {
        Optional<LoopParts.Inner> inner = Optional.of(new LoopParts.Inner(innerPlant, innerController));
        return new Loop(new LoopParts(
                plant(), controller(), setpointFilter(), parts.feedforward(), inner, parts.disturbance()));
    }

    public Loop withDisturbance(Disturbance place) {
        return new Loop(
                new LoopParts(plant(), controller(), setpointFilter(), parts.feedforward(), parts.inner(), place));
    }

    public TransferFunction plant() {
        return parts.plant();
    }

    public TransferFunction controller() {
        return parts.controller();
    }

    public TransferFunction setpointFilter() {
        return parts.filter();
    }

    /** A cascade's inner loop on its own, as it is with the outer one open. */
    public Optional<Loop> innerLoop() {
        return parts.inner().map(inner -> of(inner.plant(), inner.controller()));
    }

    public Disturbance disturbance() {
        return parts.disturbance();
    }

    /** Internal stability. A pole at s = 0 that one part cancels in another is left to a warning. */
    public Verdict verdict() {
        return verdict.get();
    }

    /** False also where the verdict is undecided. */
    public boolean isStable() {
        return verdict().isStable();
    }

    /** The peak of |S|; infinite unless the loop has {@link #margins}. */
    public double ms() {
        return hasMargins() ? spectrum.get().ms().value() : Double.POSITIVE_INFINITY;
    }

    /** Empty unless the loop is stable, and its gain crosses 1 few enough times to follow. */
    public Optional<Margins> margins() {
        return hasMargins() ? Optional.of(spectrum.get().margins()) : Optional.empty();
    }

    /** The peak gain from measurement noise to the control signal, |C S|; infinite unless stable and proper. */
    public double noiseGain() {
        return isStable() ? noiseGain.get() : Double.POSITIVE_INFINITY;
    }

    /** By rising frequency, as far as they bear on the gain margins. A dead time makes more, without end. */
    public List<PhaseCrossover> phaseCrossovers() {
        return spectrum.get().phaseCrossovers();
    }

    /** The ranges of a positive factor on the controller in which the loop is stable, whether or not it is now. */
    public List<GainRange> stableGains() {
        return StableGains.of(
                factor -> scaled(factor).spectrum.get().criticalGains(),
                factor -> scaled(factor).isStable());
    }

    /** Where |T| first falls to 1/√2 of its steady value; infinite if it never does, and NaN unless the loop is stable. */
    public double bandwidth() {
        if (!isStable()) return Double.NaN;
        double steady = Spectrum.LOWEST_FREQUENCY;
        double level = complementary(steady).abs() / Math.sqrt(2);
        DoublePredicate passes = log -> complementary(Math.exp(log)).abs() > level;
        double last = Math.log(steady);
        for (double frequency : DoubleStream.concat(Arrays.stream(frequencies()), DoubleStream.of(1 / steady))
                .toArray()) {
            double next = Math.log(frequency);
            if (!passes.test(next))
                return Math.exp(new Bracket(last, next).narrowed(1e-10, passes).middle());
            last = next;
        }
        return Double.POSITIVE_INFINITY;
    }

    /** The final output after a unit load: infinite for a drift, and NaN unless the loop is stable. */
    public double loadOffset() {
        return isStable() ? equations().loadLimit() : Double.NaN;
    }

    /** The IAE after a unit load; infinite unless the loop is stable and the response can be computed. */
    public double loadIae(double until) {
        return iae(Channel.LOAD_OUTPUT, 0, until);
    }

    /** The IAE after a unit set-point step; infinite as for {@link #loadIae}. */
    public double setpointIae(double until) {
        return iae(Channel.SETPOINT_OUTPUT, 1, until);
    }

    /** A round time by which both steps have settled; if the loop is not stable, one that shows it. */
    public double horizon() {
        return horizon.get();
    }

    public Analysis analyze() {
        return analysis.get();
    }

    public Analysis analyze(Scenario scenario) {
        List<Warning> warnings = new ArrayList<>(Warnings.of(parts, equations(), verdict()));
        Warnings.wrongSign(this).ifPresent(warnings::add);
        double until = scenario.until().orElseGet(() -> isStable() ? horizon() : Double.NaN);
        Optional<Performance> setpoint = Optional.empty();
        Optional<Performance> load = Optional.empty();
        if (isStable()) {
            if (!hasMargins())
                warnings.add(new Warning("no-margins", "The loop gain circles too often for its margins to be found."));
            try {
                StepExperiment experiment = new StepExperiment(equations(), manner(Growth.NONE), scenario, until);
                setpoint = experiment.setpoint();
                load = experiment.load();
                if (scenario.until().isEmpty() && scenario.noise() == 0)
                    Warnings.unsettled(setpoint, load).ifPresent(warnings::add);
            } catch (Inversion.Failure e) {
                warnings.add(new Warning(
                        "no-response",
                        "The time response cannot be computed: " + e.getMessage() + ". Try a shorter horizon."));
            }
        }
        return new Analysis(verdict(), margins(), noiseGain(), until, setpoint, load, warnings);
    }

    /** The response to a unit set-point step, also of a loop that is not stable. */
    public LoopTrace setpointTrace(Scenario scenario, int points) {
        return trace(scenario, Channel.SETPOINT_OUTPUT, Channel.SETPOINT_CONTROL, points);
    }

    /** The response to a unit load step, also of a loop that is not stable. */
    public LoopTrace loadTrace(Scenario scenario, int points) {
        return trace(scenario, Channel.LOAD_OUTPUT, Channel.LOAD_CONTROL, points);
    }

    /**
     * For loopsmith's own searches: some of the step responses alone, at even times. It is no part of the API, as
     * the channels' type is not exported.
     *
     * @hidden
     */
    @SuppressWarnings({"exports", "InvalidBlockTag"}) // Error Prone does not know @hidden.
    public double[][] steps(double until, int points, Channel... channels) {
        try {
            return new StepResponses(equations(), mannerUntil(until), until, channels)
                    .sample(Response.evenTimes(until, points), channels);
        } catch (Inversion.Failure e) {
            throw noResponse(e);
        }
    }

    /** Rising frequencies for a plot: two decades either side of the crossovers, past resonances, and dense at peaks. */
    public double[] frequencies() {
        return spectrum.get().frequencies();
    }

    /** The loop gain L at these frequencies. */
    public List<FrequencyPoint> bode(double... frequencies) {
        return Bode.of(equations().undelayed, equations().delay, equations().open, frequencies);
    }

    /** S = 1 / (1 + L). */
    public Complex sensitivity(double frequency) {
        OpenLoop.Sample sample = at(frequency);
        return sample.below().exact().over(sample.characteristic());
    }

    /** T = L / (1 + L). */
    public Complex complementary(double frequency) {
        OpenLoop.Sample sample = at(frequency);
        return sample.delayed().over(sample.characteristic());
    }

    LoopEquations equations() {
        return equations.get();
    }

    Optional<StepFigures> setpointFigures() {
        if (!isStable()) return Optional.empty();
        try {
            PiecewiseSignal output = new StepResponses(
                            equations(), manner(Growth.NONE), horizon(), Channel.SETPOINT_OUTPUT)
                    .curve(Channel.SETPOINT_OUTPUT);
            return Optional.of(StepFigures.of(output, equations().setpointLimit()));
        } catch (Inversion.Failure e) {
            return Optional.empty();
        }
    }

    private Loop scaled(double factor) {
        return factor == 1 ? this : withController(controller().times(factor));
    }

    private OpenLoop.Sample at(double frequency) {
        return equations().gain.at(Math.log(Require.positive("a frequency", frequency)));
    }

    private boolean hasMargins() {
        return isStable() && spectrum.get().isComplete();
    }

    private double iae(Channel channel, double target, double until) {
        Require.positive("the horizon", until);
        if (!isStable() || !equations().isProper(channel)) return Double.POSITIVE_INFINITY;
        try {
            return new StepResponses(equations(), manner(Growth.NONE), until, channel)
                    .curve(channel)
                    .errorsFrom(target)
                    .iae();
        } catch (Inversion.Failure e) {
            return Double.POSITIVE_INFINITY;
        }
    }

    private LoopTrace trace(Scenario scenario, Channel output, Channel control, int points) {
        double until = scenario.until().orElseGet(this::horizon);
        try {
            if (equations().characteristic.isAdvanced())
                throw new Inversion.Failure("it holds impulses of ever higher order");
            return new StepExperiment(equations(), mannerUntil(until), scenario, until).trace(output, control, points);
        } catch (Inversion.Failure e) {
            throw noResponse(e);
        }
    }

    private static InputException noResponse(Inversion.Failure cause) {
        return new InputException("the loop's response cannot be computed: " + cause.getMessage(), cause);
    }

    /** For a loop that may be unstable, whose response then grows up to this time. */
    private StepResponses.Manner mannerUntil(double until) {
        return manner(isStable() ? Growth.NONE : Growth.of(equations().singular(), until));
    }

    private StepResponses.Manner manner(Growth growth) {
        return new StepResponses.Manner(1 / spectrum.get().activeBand().getMax(), parts.isFractional(), growth);
    }

    private double chooseHorizon() {
        StepResponses.Manner manner = manner(Growth.NONE);
        double delays =
                equations().characteristic.longestDelay() + setpointFilter().delay();
        double guess = 12 * (manner.timeScale() + delays);
        return isStable() ? Horizon.of(equations(), manner, guess) : Horizon.ofUnstable(equations(), guess);
    }
}
