package org.loopsmith.design.rule;

import java.math.RoundingMode;
import java.util.OptionalDouble;
import java.util.function.DoublePredicate;
import org.loopsmith.analysis.Loop;
import org.loopsmith.base.Numbers;
import org.loopsmith.design.FilteredPid;
import org.loopsmith.design.Structure;
import org.loopsmith.design.estimate.TimeScales;
import org.loopsmith.model.TransferFunction;

/** Makes improper controllers proper with the slowest roll-off that raises Ms by at most 2%. */
final class RollOff {
    private static final double ALLOWED_RISE = 1.02;
    private static final double STRIDE = 3;
    private static final int MOST_STRIDES = 20;
    private static final double RESOLUTION = 1.005;

    private RollOff() {}

    static boolean isNeeded(Structure ideal) {
        return ideal.controller().rollOffOrder() > 0
                || (ideal instanceof Structure.Cascade cascade
                        && cascade.inner().rollOffOrder() > 0);
    }

    /** @param given the time constant to use instead */
    static Structure applied(TransferFunction plant, Structure ideal, OptionalDouble given) {
        if (!isNeeded(ideal)) return ideal;
        double limit = ALLOWED_RISE * ClosedLoops.ideal(plant, ideal).ms();
        Structure inside = ideal instanceof Structure.Cascade cascade ? withInner(plant, cascade, given, limit) : ideal;
        if (ideal.controller().rollOffOrder() == 0) return inside;
        double time = given.orElseGet(() -> slowest(
                plant,
                limit,
                trial -> ClosedLoops.realized(plant, with(inside, trial)).ms() <= limit));
        return with(inside, time);
    }

    /** The inner loop's Ms may rise by 2% too. If the outer controller needs a roll-off, half the rise is left to it. */
    private static Structure withInner(
            TransferFunction plant, Structure.Cascade cascade, OptionalDouble given, double limit) {
        FilteredPid inner = cascade.inner();
        if (inner.rollOffOrder() == 0) return cascade;
        TransferFunction innerPlant = cascade.innerPlant();
        Loop outer = Loop.of(plant, cascade.controller().ideal());
        double innerLimit = ALLOWED_RISE * Loop.of(innerPlant, inner.ideal()).ms();
        double outerLimit = cascade.controller().rollOffOrder() == 0 ? limit : limit / Math.sqrt(ALLOWED_RISE);
        double time = given.orElseGet(() -> slowest(innerPlant, innerLimit, trial -> {
            TransferFunction realized = Pids.withRollOff(inner, trial).realized();
            return Loop.of(innerPlant, realized).ms() <= innerLimit
                    && outer.withInnerLoop(innerPlant, realized).ms() <= outerLimit;
        }));
        return new Structure.Cascade(cascade.controller(), Pids.withRollOff(inner, time), innerPlant);
    }

    private static Structure with(Structure structure, double time) {
        return with(structure, Pids.withRollOff(structure.controller(), time));
    }

    /** The same structure with another controller on the measurement. */
    static Structure with(Structure structure, FilteredPid controller) {
        if (structure instanceof Structure.SmithPredictor smith) {
            return new Structure.SmithPredictor(
                    controller, smith.feedforward(), smith.reference(), smith.tauSetpoint(), smith.tauLoad());
        }
        if (structure instanceof Structure.Cascade cascade) {
            return new Structure.Cascade(controller, cascade.inner(), cascade.innerPlant());
        }
        return new Structure.Feedback(controller, ((Structure.Feedback) structure).setpointFilter());
    }

    /** An unstable loop has no Ms to keep: it gets a fiftieth of the dead time, or of the fastest lag. */
    private static double slowest(TransferFunction plant, double limit, DoublePredicate allowed) {
        double guess = threeDigits(
                (plant.delay() > 0 ? plant.delay() : TimeScales.of(plant).fastest()) / 50);
        if (Double.isInfinite(limit)) return guess;
        boolean rising = allowed.test(guess);
        double factor = rising ? STRIDE : 1 / STRIDE;
        double last = guess;
        for (int i = 0; allowed.test(last * factor) == rising; i++) {
            if (i == MOST_STRIDES) return guess;
            last *= factor;
        }
        double good = Math.min(last, last * factor);
        double bad = good * STRIDE;
        while (bad > RESOLUTION * good) {
            double middle = Math.sqrt(good * bad);
            if (allowed.test(middle)) {
                good = middle;
            } else {
                bad = middle;
            }
        }
        return threeDigits(good);
    }

    private static double threeDigits(double time) {
        return Numbers.round(time, 3, RoundingMode.DOWN);
    }
}
