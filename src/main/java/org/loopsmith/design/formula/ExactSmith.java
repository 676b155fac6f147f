package org.loopsmith.design.formula;

import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import org.loopsmith.approx.DelayApproximation;
import org.loopsmith.base.Bracket;
import org.loopsmith.base.Numbers;
import org.loopsmith.design.FilteredPid;
import org.loopsmith.design.Pid;
import org.loopsmith.design.Structure;
import org.loopsmith.design.estimate.Scan;
import org.loopsmith.design.estimate.TimeScales;
import org.loopsmith.design.predictor.Predictor;
import org.loopsmith.design.predictor.PredictorModel;
import org.loopsmith.design.rule.CommonOptions;
import org.loopsmith.design.rule.Draft;
import org.loopsmith.design.rule.OutOfReach;
import org.loopsmith.design.rule.Request;
import org.loopsmith.model.InputException;
import org.loopsmith.model.Polynomial;

/**
 * The drafts of {@link Smith} that keep the dead time. A lag in front of the controller would spoil its prediction, so
 * the one that meets a cap on noise is part of the design.
 */
record ExactSmith(Request request, PredictorModel model) {

    /** From one frequency to the next: 40 a decade. */
    private static final double STEP = Math.pow(10, 1.0 / 40);

    /** What a peak between two frequencies may add. */
    private static final double BETWEEN_POINTS = 1.001;

    /** As a multiple of tauLoad. A longer lag would set the loop's speed in its place. */
    private static final double LONGEST_LAG = 2;

    Draft draft(double tauSetpoint, double tauLoad) {
        double lag = request.get(CommonOptions.ROLL_OFF).orElseGet(() -> shortestLag(tauLoad));
        Predictor predictor = new Predictor(model, tauSetpoint, tauLoad, lag);
        FilteredPid controller = new FilteredPid(predictor.controller(), Pid.of(1, Double.POSITIVE_INFINITY, 0), 0);
        Draft draft = Draft.of(new Structure.SmithPredictor(
                        controller, predictor.feedforward(), predictor.reference(), tauSetpoint, tauLoad))
                .with("tauSetpoint", tauSetpoint)
                .with("tauLoad", tauLoad)
                .choosing("delay", DelayApproximation.EXACT)
                .withFilterSettings(new Draft.FilterSettings(
                        Map.of("tauLoad", tauLoad),
                        values -> new Predictor(model, tauSetpoint, values.get("tauLoad"), lag).controller()));
        Polynomial lead = predictor.lead();
        for (int i = 1; i <= lead.degree(); i++)
            draft = draft.with(i == 1 ? "alpha" : "alpha" + i, lead.coefficient(i));
        return lag > 0 ? draft.with("noiseFilter", lag) : draft;
    }

    /** Why a search has found no predictor, although every one is stable round its own model. */
    InputException obstacle() {
        TimeScales scales = TimeScales.of(model.plant());
        Scan scan = new Scan(
                time -> 1 / noiseGain(new Predictor(model, time, time, 0), time),
                scales.fastest() / 20,
                30 * scales.slowest());
        double least = 1 / scan.highest().merit();
        double cap = request.hardware().cap().orElse(Double.POSITIVE_INFINITY);
        return new InputException(
                least > cap
                        ? "the predictor needs a noise gain of " + OutOfReach.roundedUp(1.05 * least) + ", above the "
                                + Numbers.rough(cap) + " allowed"
                        : "the predictor's loop is too near to instability for its margins to be found");
    }

    private double shortestLag(double tauLoad) {
        if (request.hardware().cap().isEmpty()) return 0;
        double cap = request.hardware().cap().getAsDouble();
        DoubleFunction<Double> gain = lag -> noiseGain(new Predictor(model, tauLoad, tauLoad, lag), tauLoad);
        DoublePredicate noisy = lag -> gain.apply(lag) > cap;
        if (!noisy.test(0)) return 0;
        for (double lag = LONGEST_LAG * tauLoad / 64; lag <= LONGEST_LAG * tauLoad; lag *= 2) {
            if (!noisy.test(lag))
                return new Bracket(0, lag).narrowed(1e-5 * lag, noisy).high();
        }
        throw new InputException("this controller's noise gain, " + Numbers.rough(gain.apply(0)) + ", is above the "
                + Numbers.rough(cap) + " allowed, and no lag brings it down that far");
    }

    /** The peak of |C S|. That of |C| means nothing here: it is huge wherever the dead time turns T round to 1. */
    private double noiseGain(Predictor predictor, double tauLoad) {
        TimeScales scales = TimeScales.of(model.plant());
        double end = 300 / Math.min(tauLoad, scales.fastest());
        double peak = 0;
        for (double w = 0.03 / Math.max(tauLoad, scales.slowest()); w < end; w *= STEP)
            peak = Math.max(peak, predictor.noiseGainAt(w));
        return BETWEEN_POINTS * peak;
    }
}
