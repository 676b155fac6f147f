package org.loopsmith.design.optimal;

import java.math.RoundingMode;
import java.util.function.DoublePredicate;
import org.loopsmith.base.Bracket;
import org.loopsmith.base.Numbers;
import org.loopsmith.design.Form;
import org.loopsmith.design.pid.Hardware;
import org.loopsmith.design.rule.Candidate;
import org.loopsmith.design.rule.OutOfReach;
import org.loopsmith.design.rule.Plants;
import org.loopsmith.design.rule.Request;
import org.loopsmith.design.rule.SetpointWeight;
import org.loopsmith.model.InputException;
import org.loopsmith.model.TransferFunction;

/** Designs a controller as it will run: chooses the noise gain, finds the least IAE, weights the set point and meets any demands. */
public final class PracticalDesign {
    /** A loop at its lowest Ms has next to no integral action, so a gain serves only if it leaves this much room. */
    private static final double ROOM = 1.15;

    /** So many times the budget is as good as no cap. */
    private static final double AMPLE = 1e4;

    private PracticalDesign() {}

    static Candidate of(Request given) {
        Hardware hardware = given.hardware();
        Request request = given.with(Hardware.DERIVATIVE_FILTER, hardware.filterRatio());
        Form form = request.form();
        if (!Shapes.isPlain(form)
                && (hardware.device().isPresent() || request.options().hasAny(Demands.OPTIONS))) {
            throw new InputException("a device, and demands other than Ms, need --form p, pd, pi or pid");
        }
        double usual = Plants.usualNoiseGain(request.plant())
                * (hardware.hasIdealDerivative() && Shapes.hasDerivative(form) ? hardware.filterRatio() / 10 : 1);
        double budget = hardware.cap().orElse(usual);
        Candidate leastIae =
                given.has(Hardware.MAX_HF_GAIN) ? withinCap(request, budget) : withinBudget(request, budget);
        Demands demands = Demands.of(given, leastIae.request());
        Candidate design = SetpointWeight.chosen(leastIae, demands.limit(Figure.OVERSHOOT));
        if (Shapes.isPlain(form)) design = DemandSearch.from(design, demands);
        double used = design.request().get(Hardware.MAX_HF_GAIN).orElseThrow();
        return used > budget ? design.noting("high-noise-gain", overBudget(given, used, budget)) : design;
    }

    private static Candidate withinCap(Request request, double cap) {
        try {
            return LeastIae.design(request);
        } catch (OutOfReach miss) {
            double ms = request.ms().orElseThrow(() -> miss);
            if (lowestMs(request, AMPLE * cap, ms) > ms) throw miss;
            throw new OutOfReach(
                    ms,
                    miss.lowest(),
                    "within --max-hf-gain " + Numbers.brief(cap) + "; a noise gain of "
                            + Numbers.brief(leastNoiseGain(request, cap, ms)) + " would reach it");
        }
    }

    /** The budget holds unless the plant needs more, for the Ms that was asked for or that it would get with any gain. */
    private static Candidate withinBudget(Request request, double budget) {
        TransferFunction plant = request.plant();
        double floor = request.ms().orElse(Plants.usualMs(plant));
        if (request.wantsLowestMs() || lowestMs(request, budget, floor / ROOM) < floor) {
            return LeastIae.design(request.with(Hardware.MAX_HF_GAIN, budget));
        }
        double lowest = lowestMs(request, AMPLE * budget, Plants.msNeededForDefault(plant));
        double ms = request.ms().orElseGet(() -> Double.isFinite(lowest) ? Plants.sensibleMs(plant, lowest) : floor);
        double gain = lowest > ms ? AMPLE * budget : leastNoiseGain(request, budget, ms);
        return LeastIae.design(request.withMs(ms).with(Hardware.MAX_HF_GAIN, gain));
    }

    /** The least noise gain, from this one up, with which an Ms can be met with some room to spare. */
    private static double leastNoiseGain(Request request, double from, double ms) {
        double enough = Math.max(ms / ROOM, Math.sqrt(ms * lowestMs(request, AMPLE * from, ms / ROOM)));
        DoublePredicate tooLittle = decades -> lowestMs(request, from * Math.pow(10, decades), enough) > enough;
        if (!tooLittle.test(0)) return from;
        double decades =
                new Bracket(0, Math.log10(AMPLE)).narrowed(0.04, tooLittle).high();
        return roundedUp(from * Math.pow(10, decades));
    }

    private static double lowestMs(Request request, double gain, double floor) {
        return LeastIae.lowestMs(request.with(Hardware.MAX_HF_GAIN, gain), Math.max(floor, 1.01));
    }

    /** To two digits. */
    public static double roundedUp(double gain) {
        return Numbers.round(gain, 2, RoundingMode.CEILING);
    }

    /** The warning of a noise gain above the budget. */
    public static String overBudget(Request request, double used, double budget) {
        Hardware hardware = request.hardware();
        String need = "This loop needs a noise gain of " + Numbers.rough(used) + ", above the " + Numbers.rough(budget);
        if (hardware.budget().isEmpty())
            return need
                    + " that is usual for such a plant. Give --noise and --limits to see whether your sensor allows it.";
        double share = used * request.get(Hardware.NOISE).orElseThrow() / hardware.noiseRange();
        return need + " that the sensor's noise allows. The output's noise will be about "
                + Numbers.rounded(100 * share, 2) + "% of its range, and near a limit the loop can lose its set point.";
    }
}
