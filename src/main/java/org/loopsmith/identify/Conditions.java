package org.loopsmith.identify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.loopsmith.analysis.Warning;
import org.loopsmith.base.Numbers;
import org.loopsmith.base.Vectors;
import org.loopsmith.identify.fit.Fit;
import org.loopsmith.identify.fit.LeastSquares;
import org.loopsmith.identify.fit.Recording;
import org.loopsmith.identify.fit.Term;
import org.loopsmith.identify.fit.Term.Kind;

/**
 * What a log shows beside the plant's model.
 *
 * @param predicted whether the model was fitted by its one-step predictions
 * @param controller the one that was running, if the set point was logged and a PID explains the input
 * @param effect what the disturbances add to the output at each compared time; to the input, if predicted
 * @param lowestGain of the input's steps, by size; likewise {@code highestGain}
 * @param backlash the travel that the input loses at each reversal
 */
public record Conditions(
        boolean closedLoop,
        boolean predicted,
        Optional<RunningController> controller,
        List<Disturbance> disturbances,
        double[] effect,
        double lowestGain,
        double highestGain,
        OptionalDouble backlash,
        double inputRange,
        AllowedModels allowed) {
    /**
     * Something other than the input that moved the output.
     *
     * @param kind "drift", "load" or "jump"
     * @param time when the output began to show it
     * @param size in the input's unit for a load, and else in the output's; for a drift, over the whole log
     */
    public record Disturbance(String kind, double time, double size) {}

    private static final String DRIFT = "drift";
    private static final String LOAD = "load";

    /** {@code objective} is the fit's, on the recording that is compared with it. */
    static Conditions of(
            Fit fit,
            LeastSquares objective,
            AllowedModels allowed,
            boolean closedLoop,
            Optional<RunningController> controller) {
        Recording recording = objective.recording();
        List<Term> terms =
                fit.terms().stream().filter(term -> term.kind().isDisturbance()).toList();
        double[] effect = new double[terms.isEmpty() ? 0 : recording.size()];
        List<Disturbance> disturbances = new ArrayList<>();
        for (Term term : terms) {
            double[] part = objective.predicts()
                    ? Arrays.stream(recording.times)
                            .map(time -> time < term.at() ? 0 : term.size() / fit.gain())
                            .toArray()
                    : fit.effectOf(List.of(term), recording);
            Vectors.add(effect, 1, part);
            disturbances.add(
                    switch (term.kind()) {
                        case LOAD -> new Disturbance(LOAD, term.at(), term.size() / fit.gain());
                        case JUMP -> new Disturbance("jump", term.at(), term.size());
                        default -> new Disturbance(DRIFT, recording.times[0], part[part.length - 1] - part[0]);
                    });
        }
        disturbances.sort(Comparator.comparingDouble(Disturbance::time));
        double sign = Math.signum(fit.gain());
        var gains =
                Arrays.stream(fit.stepGains(recording)).map(gain -> sign * gain).summaryStatistics();
        OptionalDouble backlash = fit.terms().stream()
                .filter(term -> term.kind() == Kind.BACKLASH)
                .mapToDouble(term -> -2 * term.size() / fit.gain())
                .findFirst();
        return new Conditions(
                closedLoop,
                objective.predicts(),
                controller,
                List.copyOf(disturbances),
                effect,
                sign * gains.getMin(),
                sign * gains.getMax(),
                backlash,
                recording.highestLevel() - recording.lowestLevel(),
                allowed);
    }

    boolean gainVaries() {
        return lowestGain != highestGain;
    }

    List<Warning> warnings() {
        List<Warning> warnings =
                new ArrayList<>(disturbances.stream().map(Conditions::warning).toList());
        backlash.ifPresent(
                lost -> warnings.add(
                        new Warning(
                                "backlash",
                                "The input loses about " + Numbers.rough(lost)
                                        + " of its travel each time that it turns: backlash or stiction."
                                        + " The model is of the plant without it. Integral action will make the loop hunt until it is mended.")));
        if (gainVaries()) {
            warnings.add(new Warning(
                    "nonlinear",
                    "The gain differs between the steps, from " + Numbers.rough(lowestGain) + " to "
                            + Numbers.rough(highestGain)
                            + ". The model has the mean, and tune designs for " + Numbers.rough(highestGain) + "."
                            + (lowestGain * highestGain > 0
                                    ? ""
                                    : " The gain changes sign, so no one controller serves the whole range.")));
        }
        return warnings;
    }

    private static Warning warning(Disturbance disturbance) {
        String size = Numbers.rough(disturbance.size());
        if (disturbance.kind().equals(DRIFT)) {
            return new Warning(
                    DRIFT,
                    "The output drifts by about " + size
                            + " over the log, whatever the input does. The drift was fitted"
                            + " beside the model. A test that steps both ways, from a steady plant, is surer.");
        }
        String what = disturbance.kind().equals(LOAD)
                ? "A disturbance like a step of " + size + " in the input reaches the output"
                : "The output jumps by " + size;
        return new Warning(
                "disturbance",
                what + " at about " + Numbers.rounded(disturbance.time(), 4)
                        + " after the start. It was fitted beside the model. To leave it out, give --window A,B.");
    }
}
