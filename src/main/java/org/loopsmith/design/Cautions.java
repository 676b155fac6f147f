package org.loopsmith.design;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.loopsmith.analysis.Performance;
import org.loopsmith.analysis.Warning;
import org.loopsmith.base.Numbers;
import org.loopsmith.design.imc.FractionalImc;
import org.loopsmith.design.optimal.Demands;
import org.loopsmith.design.optimal.Optimal;
import org.loopsmith.design.pid.Hardware;
import org.loopsmith.design.predictor.Recovery;
import org.loopsmith.design.rule.Attempt;
import org.loopsmith.design.rule.Candidate;
import org.loopsmith.design.rule.CommonOptions;
import org.loopsmith.design.rule.Damping;
import org.loopsmith.design.rule.Plants;
import org.loopsmith.design.rule.Ranking;
import org.loopsmith.design.rule.Request;
import org.loopsmith.design.rule.Rule;
import org.loopsmith.design.rule.SetpointWeight;
import org.loopsmith.model.TransferFunction;

/** What a user should know about a design, beyond or in place of what its loop's analysis says. */
record Cautions(Candidate design, Rule rule) {

    /** A filter with a lower damping ratio rings. */
    private static final double RINGING = 0.05;

    private static final double HIGH_MS = 3;

    /** A response has a slow tail if its IAE grows by more than this factor after the horizon. */
    private static final double SLOW_TAIL = 1.1;

    /** A noise gain is high from this many times the plant's usual one. */
    private static final double FAR_NOISIER = 3;

    /** As a share of the dead time. */
    private static final double SHORT_DELAY_MARGIN = 0.1;

    /** A design that was held to the usual overshoot may pass it by this factor, through the error of the search. */
    private static final double OVERSHOOT_SLACK = 1.002;

    List<Warning> all() {
        List<Warning> warnings = new ArrayList<>(design.draft().notes());
        Stream.of(filter(), negativeTime(), improper())
                .flatMap(Optional::stream)
                .forEach(warnings::add);
        if (design.isStable()) {
            Stream.of(
                            realizedUnstable(),
                            lowRobustness(),
                            fragile(),
                            shortDelayMargin(),
                            overshoot(),
                            slowTail(),
                            noisy(),
                            plainPidBetter())
                    .flatMap(Optional::stream)
                    .forEach(warnings::add);
        }
        return List.copyOf(warnings);
    }

    private Optional<Warning> filter() {
        if (design.draft().keepsDeadTime()) return recovery();
        TransferFunction filter = design.idealStructure().controller().filter();
        if (Damping.isUnstable(filter)) {
            String cure = design.choices().containsKey("delay") ? "another speed or --delay" : "another speed";
            return warning(
                    "unstable-controller",
                    "The controller's filter is itself unstable, and so a low peak of |S|"
                            + " says nothing about the loop. Try " + cure + ".");
        }
        if (!filter.isRational() || Damping.of(filter) >= RINGING) return Optional.empty();
        return warning(
                "ringing-controller",
                "The controller's filter has a damping ratio of only " + Numbers.rounded(Damping.of(filter), 2)
                        + ": it rings whenever the loop is open or the actuator is at a limit.");
    }

    private Optional<Warning> recovery() {
        Hardware.Limits limits = design.request()
                .find(Hardware.LIMITS)
                .orElse(new Hardware.Limits(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
        return design.predictor()
                .flatMap(Recovery::of)
                .flatMap(found -> warning("limited-recovery", found.advice(limits.lower(), limits.upper()) + "."));
    }

    private Optional<Warning> negativeTime() {
        Pid pid = design.idealStructure().controller().pid();
        if (pid.ti() > 0 && pid.td() >= 0) return Optional.empty();
        return warning("negative-time", "This PID has a negative ti or td, which many controllers do not accept.");
    }

    private Optional<Warning> improper() {
        boolean inner = design.idealStructure() instanceof Structure.Cascade cascade
                && cascade.inner().rollOffOrder() > 0;
        if (design.controller().isProper() && !inner) return Optional.empty();
        return warning(
                "improper-controller",
                "The ideal controller is improper: build the realized one, which has a"
                        + " roll-off. TV and noise gain depend on that roll-off.");
    }

    private Optional<Warning> realizedUnstable() {
        if (design.realizedLoop().isStable()) return Optional.empty();
        return warning("realized-unstable", "With this roll-off the realized controller makes the loop UNSTABLE.");
    }

    private Optional<Warning> lowRobustness() {
        if (design.ms() <= HIGH_MS) return Optional.empty();
        return design.loop()
                .margins()
                .flatMap(margins -> warning(
                        "low-robustness",
                        "Ms " + Numbers.rough(design.ms())
                                + " is high: an error of " + Numbers.rounded(100 / margins.mt(), 2)
                                + "% in the plant's frequency response can make the loop unstable."));
    }

    private Optional<Warning> fragile() {
        if (Double.isInfinite(design.ms())) return Optional.empty();
        double rise = design.fragility();
        if (rise <= Candidate.FRAGILE) return Optional.empty();
        String effect = Double.isInfinite(rise)
                ? "the loop can be unstable"
                : "Ms can rise to " + Numbers.rough((1 + rise) * design.ms());
        if (design.draft().keepsDeadTime())
            return warning("fragile", "The predictor needs a good model: with its gain off by 20%, " + effect + ".");
        return warning(
                "fragile",
                "The settings are fragile: with kc, ti and td off by 20%, " + effect + ". Enter them exactly.");
    }

    /** A predictor's gain crosses 1 many times, so its Ms says little of what a wrong dead time does. */
    private Optional<Warning> shortDelayMargin() {
        if (!design.draft().keepsDeadTime()) return Optional.empty();
        return design.loop()
                .margins()
                .map(margins -> (margins.delayDown() < margins.delay() ? margins.delayDown() : margins.delay())
                        / design.plant().delay())
                .filter(share -> share < SHORT_DELAY_MARGIN)
                .flatMap(share -> warning(
                        "short-delay-margin",
                        "An error of " + Numbers.rounded(100 * share, 2)
                                + "% in the dead time can make the loop unstable. A longer --tau-load allows more."));
    }

    private Optional<Warning> overshoot() {
        if (isForHardware()) {
            if (design.request().has(CommonOptions.SETPOINT_WEIGHT)
                    || design.request().options().hasAny(Demands.OPTIONS)) return Optional.empty();
            return design.heldLoop()
                    .analyze()
                    .setpoint()
                    .map(Performance::overshoot)
                    .filter(percent -> percent > OVERSHOOT_SLACK * SetpointWeight.USUAL_OVERSHOOT)
                    .flatMap(
                            percent -> warning(
                                    "setpoint-overshoot",
                                    "A set-point step overshoots by " + Numbers.rounded(percent, 2)
                                            + "%, and no weight that can be had prevents it. Ramp the set point, or ask auto for a lower --overshoot."));
        }
        if (!rule.takesWeight()) return Optional.empty();
        return SetpointWeight.advised(design)
                .flatMap(weighted -> warning(
                        "setpoint-overshoot",
                        "This tuning overshoots a set-point step. --setpoint-weight "
                                + Numbers.brief(weighted.parameters().get("setpointWeight"))
                                + " softens that, and changes neither Ms nor the load response."));
    }

    /** Whether it was designed with its noise filter, so that its set-point weight has been chosen already. */
    private boolean isForHardware() {
        return design.parameters().containsKey("noiseFilter")
                || (design.plainPid().isPresent()
                        && design.parameters().containsKey("setpointWeight")
                        && design.request()
                                .without(Hardware.MAX_HF_GAIN)
                                .hardware()
                                .isGiven());
    }

    private boolean isUnstableImc() {
        return rule instanceof FractionalImc && Plants.isUnstable(design.plant());
    }

    private Optional<Warning> slowTail() {
        if (!(isForHardware() || isUnstableImc()) || Ranking.leavesOffset(design)) return Optional.empty();
        double shown = design.loop().loadIae(design.horizon());
        double lasting = Math.max(
                design.loop().loadIae(Ranking.HORIZONS_TO_INFINITY * design.horizon()),
                isUnstableImc() ? Ranking.integratedError(design) : 0);
        if (!(lasting > SLOW_TAIL * shown) || Double.isInfinite(lasting)) return Optional.empty();
        return warning(
                "slow-tail",
                "After a load the error dies away slowly: the IAE is " + Numbers.rough(shown) + " at t = "
                        + Numbers.brief(design.horizon()) + ", but goes on to " + Numbers.rough(lasting)
                        + " or more.");
    }

    private Optional<Warning> noisy() {
        if (design.request().hardware().cap().isPresent()
                || !design.realizedLoop().isStable()) return Optional.empty();
        double gain = design.realizedLoop().noiseGain();
        double usual = Plants.usualNoiseGain(design.plant());
        if (!(gain > FAR_NOISIER * usual)) return Optional.empty();
        return warning(
                "high-noise-gain",
                "The noise gain is " + Numbers.rough(gain) + ", where about " + Numbers.brief(usual)
                        + " is usual for this plant: sensor noise can drive the actuator to its limits. Give --max-hf-gain, or --noise with --limits.");
    }

    /** A fractional design is not always the better one. Where auto has made it, its ranking says so. */
    private Optional<Warning> plainPidBetter() {
        Request request = design.request();
        boolean alone = rule instanceof FractionalImc && request.wantsRunnersUp();
        if (!alone
                || isForHardware()
                || design.plant().delay() == 0
                || design.ms() < 1.001
                || Double.isInfinite(design.ms())) return Optional.empty();
        double until = design.horizon();
        double own = request.objective().of(design.loop(), until);
        Rule optimal = new Optimal();
        return Attempt.of(
                        optimal, optimal.takingOver(request).withMs(design.ms()).with(CommonOptions.UNTIL, until))
                .design()
                .map(pid -> request.objective().of(pid.loop(), until))
                .filter(iae -> iae < own && Double.isFinite(own))
                .flatMap(iae -> warning(
                        "plain-pid-better",
                        "A plain PID does better at the same Ms: "
                                + request.objective().label().replaceFirst(".* ", "") + " " + Numbers.rounded(iae, 4)
                                + " against "
                                + Numbers.rounded(own, 4) + ". See 'tune optimal --ms "
                                + Numbers.rounded(design.ms(), 4) + "'."));
    }

    private static Optional<Warning> warning(String code, String message) {
        return Optional.of(new Warning(code, message));
    }
}
