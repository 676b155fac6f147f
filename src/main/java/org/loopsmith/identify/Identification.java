package org.loopsmith.identify;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.loopsmith.analysis.Loop;
import org.loopsmith.analysis.Warning;
import org.loopsmith.base.Numbers;
import org.loopsmith.identify.fit.Recording;
import org.loopsmith.identify.log.Log;
import org.loopsmith.model.TransferFunction;

/** A model with the log that it was fitted to, and the name of the log's file. */
public record Identification(String file, Log log, FittedModel model) {
    /** Another model fits nearly as well if it has at most this multiple of the error. */
    private static final double NEARLY_AS_GOOD = 1.1;

    /** The share of the test's steps by which noise may shake the control signal. */
    private static final double TOLERABLE_JITTER = 0.2;

    /**
     * The plant to design for. Without a dead time, a design can be as fast as it likes. So where the log shows none,
     * the plant gets as much as the log could hide. Where the gain differs between steps, it gets the highest.
     */
    public TransferFunction plant() {
        return adjusted(model.transferFunction(), conditions().highestGain());
    }

    public Conditions conditions() {
        return model.conditions().orElseThrow();
    }

    /** The standard deviation of the sensor's noise. */
    public double noise() {
        return model.comparison().noise();
    }

    /** The highest Ms of a loop over the models that the log allows; infinite if it is unstable with one of them. */
    public double highestMs(Loop loop) {
        if (!loop.withPlant(plant()).isStable()) return Double.POSITIVE_INFINITY;
        return hardestPlantsFor(loop).stream()
                .mapToDouble(allowed -> loop.withPlant(allowed).ms())
                .max()
                .orElseThrow();
    }

    /** Of the models that the log allows, those that try a stable loop most. */
    public List<TransferFunction> hardestPlantsFor(Loop loop) {
        Conditions conditions = conditions();
        return conditions.allowed().hardestFor(loop.withPlant(plant())).stream()
                .flatMap(allowed -> DoubleStream.of(conditions.lowestGain(), conditions.highestGain())
                        .distinct()
                        .mapToObj(gain -> adjusted(allowed, gain)))
                .toList();
    }

    /** A model at the gain of one of the steps, with at least the dead time that the log could hide. */
    private TransferFunction adjusted(TransferFunction fitted, double stepGain) {
        TransferFunction scaled = conditions().gainVaries()
                ? fitted.times(stepGain / model.parameters().get(0).value())
                : fitted;
        return model.warnings().stream().anyMatch(Identification::showsNoDeadTime) && scaled.delay() < hiddenDeadTime()
                ? scaled.withoutDelay().times(TransferFunction.deadTime(hiddenDeadTime()))
                : scaled;
    }

    /** The doubts about {@link #plant}, and what the log shows against a loop that was designed for it. */
    public List<Warning> warningsAbout(Loop loop) {
        List<Warning> warnings = new ArrayList<>(plantWarnings());
        if (loop.isStable()) {
            rivalThatFails(loop).ifPresent(warnings::add);
            noisyControl(loop).ifPresent(warnings::add);
        }
        return warnings;
    }

    private List<Warning> plantWarnings() {
        return model.warnings().stream()
                .map(warning -> showsNoDeadTime(warning)
                        ? new Warning(
                                warning.code(),
                                "The log shows no dead time, but could hide one of " + Numbers.brief(hiddenDeadTime())
                                        + ". The design allows for that.")
                        : warning)
                .toList();
    }

    /** A fast design may rest on a detail of the model that the log hardly shows. */
    private Optional<Warning> rivalThatFails(Loop loop) {
        double rms = model.comparison().rms();
        // Errors of prediction differ little even between a good model and a bad one.
        double limit = conditions().predicted() ? 1 + 2.0 / model.comparison().times().length : NEARLY_AS_GOOD;
        return model.candidates().stream()
                .filter(rival -> !rival.chosen() && rival.rms() <= limit * rms)
                .filter(rival -> !loop.withPlant(TransferFunction.parse(rival.briefText()))
                        .isStable())
                .findFirst()
                .map(rival -> new Warning(
                        "model-sensitive",
                        "The loop is unstable with " + rival.briefText()
                                + ", which fits the log nearly as well (RMS error "
                                + Numbers.rough(rival.rms()) + " against " + Numbers.rough(rms)
                                + "). Use --model " + rival.kind() + " or a lower --ms, or test with faster steps."));
    }

    /** The log's white noise through C S, over the band that its sampling carries. */
    private Optional<Warning> noisyControl(Loop loop) {
        double band = Math.PI / interval();
        double meanSquareGain = IntStream.range(0, 200)
                .mapToDouble(i -> band * (i + 0.5) / 200)
                .map(w -> Math.pow(
                        loop.controller()
                                .atFrequency(w)
                                .times(loop.sensitivity(w))
                                .abs(),
                        2))
                .average()
                .orElseThrow();
        double noise = noise();
        double jitter = noise * Math.sqrt(meanSquareGain);
        double steps = conditions().inputRange();
        if (!(steps > 0 && jitter > TOLERABLE_JITTER * steps)) return Optional.empty();
        return Optional.of(new Warning(
                "noisy-control",
                "The log's noise, about " + Numbers.rounded(noise, 2) + ", would shake the control signal by about "
                        + Numbers.rounded(jitter, 2) + "; the test moved it by " + Numbers.rough(steps)
                        + ". Use a lower --ms, a longer --roll-off, or a PI (tune optimal --form pi)."));
    }

    /** The usual time between measurements. */
    double interval() {
        double[] outputs = log.outputs();
        return Recording.medianInterval(IntStream.range(0, outputs.length)
                .filter(i -> !Double.isNaN(outputs[i]))
                .mapToDouble(i -> log.times()[i])
                .toArray());
    }

    /** The time between rows, or the dead time's uncertainty if that is more. */
    private double hiddenDeadTime() {
        double hidden = model.parameters().stream()
                .filter(parameter -> parameter.name().equals("deadTime"))
                .mapToDouble(FittedModel.Parameter::uncertainty)
                .filter(Double::isFinite)
                .reduce(Recording.medianInterval(model.comparison().times()), Math::max);
        return Numbers.round(hidden, 2);
    }

    private static boolean showsNoDeadTime(Warning warning) {
        return warning.code().equals(Diagnosis.NO_DEAD_TIME);
    }
}
