package org.loopsmith.workflow.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.loopsmith.analysis.Loop;
import org.loopsmith.analysis.Warning;
import org.loopsmith.base.Numbers;
import org.loopsmith.design.pid.Hardware;
import org.loopsmith.design.rule.Plants;
import org.loopsmith.identify.Identification;
import org.loopsmith.identify.RunningController;
import org.loopsmith.model.TransferFunction;
import org.loopsmith.option.Arguments;
import org.loopsmith.workflow.Json;

/** What a log tells a design: the plant, the hardware, the controller to improve on, and how sure the result is. */
public record LogEvidence(Identification identification) {
    /** An Ms that may be higher than the design's by more than this factor deserves a warning. */
    private static final double TOLERABLE_RISE = 1.25;

    /** A log's noise is believed only if it allows less than this multiple of the usual noise gain. */
    private static final double MOST_GAIN_RATIO = 10;

    private static final String SENSITIVE = "model-sensitive";

    /**
     * What the log says of a proposed controller.
     *
     * @param highestMs over the models that the log allows; infinite if the loop is unstable with one of them
     * @param json the keys {@code highestMs} and {@code present}, to be added to a result's
     * @param warnings the fit's own too
     * @param summary lines of text
     */
    public record Assessment(double highestMs, Json json, List<Warning> warnings, List<String> summary) {}

    /** The plant to tune for: at the highest gain seen, and with the dead time that the log could hide. */
    TransferFunction plant() {
        return identification.plant();
    }

    /** The standard deviation of the sensor's noise, in the output's unit; 0 or mere rounding in a noiseless log. */
    double noise() {
        return identification.noise();
    }

    /** The distance between the input's lowest and highest values, the one before the log included. */
    double inputRange() {
        return identification.conditions().inputRange();
    }

    /** These options with the log's range, and its noise unless they state one. */
    public Arguments withNoise(Arguments arguments) {
        Arguments ranged = arguments.with(Hardware.LOGGED_RANGE, inputRange());
        if (arguments.has(Hardware.NOISE)) return ranged;
        Arguments noisy = ranged.with(Hardware.NOISE, noise());
        // A simulated or coarsely rounded log can show next to no noise, which no sensor would keep up.
        double budget = new Hardware(noisy).budget().orElse(Double.POSITIVE_INFINITY);
        return budget < MOST_GAIN_RATIO * Plants.usualNoiseGain(plant()) ? noisy : arguments;
    }

    /** The controller that was running, if the set point was logged and a PID explains the input. */
    Optional<RunningController> present() {
        return identification.conditions().controller();
    }

    /** The present controller's Ms, as sampled, on the fitted model. */
    OptionalDouble presentMs() {
        TransferFunction fitted = identification.model().transferFunction();
        return present().stream()
                .mapToDouble(running -> running.around(fitted).ms())
                .findFirst();
    }

    /** Such as "Present controller: kc 1, ti 40; Ms 1.42". */
    public Optional<String> describePresent() {
        return present()
                .map(running -> "Present controller: " + running.describe() + "; Ms "
                        + Numbers.rough(presentMs().orElseThrow()));
    }

    Optional<Json> presentJson() {
        return present()
                .map(running -> new Json()
                        .put("kc", running.kc())
                        .put("ti", running.ti())
                        .put("td", running.td())
                        .put("tf", running.tf())
                        .put("ms", presentMs()));
    }

    /**
     * Checks a loop against all the models that the log allows.
     *
     * @param loop a loop around {@link #plant}; it may be a cascade
     * @param msFactor the factor by which sampling raises its Ms
     */
    public Assessment assess(Loop loop, double msFactor) {
        double highestMs = msFactor * identification.highestMs(loop);
        List<Warning> warnings = new ArrayList<>(identification.warningsAbout(loop));
        List<String> summary = new ArrayList<>();
        describePresent().ifPresent(summary::add);
        if (loop.isStable()) {
            String doubt = Double.isFinite(highestMs)
                    ? "Over the models that the log allows, Ms may be as high as " + Numbers.rough(highestMs) + "."
                    : "The loop is unstable with some of the models that the log allows.";
            summary.add(doubt);
            if (highestMs > TOLERABLE_RISE * msFactor * loop.ms()
                    && warnings.stream().noneMatch(warning -> warning.code().equals(SENSITIVE))) {
                warnings.add(new Warning(SENSITIVE, doubt + " Use a lower --ms, or test again with larger steps."));
            }
        }
        Json json = new Json().put("highestMs", highestMs).put("present", presentJson());
        return new Assessment(highestMs, json, List.copyOf(warnings), List.copyOf(summary));
    }
}
