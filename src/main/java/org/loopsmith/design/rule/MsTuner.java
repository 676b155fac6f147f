package org.loopsmith.design.rule;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.loopsmith.base.Bracket;
import org.loopsmith.base.Numbers;
import org.loopsmith.design.estimate.Scan;
import org.loopsmith.design.estimate.TimeScales;
import org.loopsmith.model.InputException;
import org.loopsmith.model.TransferFunction;
import org.loopsmith.option.Option;

/**
 * A method's designs as a function of its speed parameter, and the choice among them: by that parameter, by Ms, or the
 * most robust. Every Ms here is the exact loop's, and a search passes over controllers that are themselves unstable,
 * but for a predictor, whose parts are all stable.
 */
public final class MsTuner {

    /** A screen's time constant is within this factor of the exact one. */
    private static final double NEAR = 1.02;

    /** A screen leaves out the noise filter, with which the loop may have to be this many times slower. */
    private static final double SLOWED_BY_A_FILTER = 8;

    private static final int MOST_CORRECTIONS = 6;
    private static final double SAMPLED_TOLERANCE = 1e-3;

    /** A scan starts at the dead time over this. */
    private static final double FASTEST = 20;

    private final Request request;
    private final Option<Double> speed;
    private final DoubleFunction<Draft> formula;
    private final DoubleUnaryOperator speedOfTime;

    public MsTuner(Request request, Option<Double> speed, DoubleFunction<Draft> formula) {
        this(request, speed, formula, time -> time);
    }

    /** @param speedOfTime the speed parameter for a closed-loop time constant, where it is not that itself */
    public MsTuner(
            Request request, Option<Double> speed, DoubleFunction<Draft> formula, DoubleUnaryOperator speedOfTime) {
        this.request = request;
        this.speed = speed;
        this.formula = value -> NoiseFilter.applied(request, formula.apply(value));
        this.speedOfTime = speedOfTime;
    }

    public Candidate design() {
        if (request.has(speed))
            return new Candidate(request, formula.apply(request.get(speed).orElseThrow()));
        Scan scan = scan(design -> 1 / design.ms());
        if (request.wantsLowestMs()) return mostRobust(scan);
        double target = request.ms().orElseGet(() -> sensibleMs(scan));
        Request aimed = request.withMs(target);
        List<Double> times = scan.timesAt(1 / target);
        List<Candidate> solutions = new ArrayList<>();
        for (double time : times) asSampled(aimed, scan, time).ifPresent(solutions::add);
        if (request.wantsExactDelay()
                && times.stream().noneMatch(time -> time < scan.highestSample().time()))
            below(aimed, scan).ifPresent(solutions::add);
        if (solutions.isEmpty()) throw missed(scan, target);
        return solutions.size() == 1 ? solutions.get(0) : Ranking.best(solutions);
    }

    /**
     * A predictor's Ms levels off as it speeds up, so it may reach the target only by being needlessly slow. Under a
     * cap on noise this is the fastest one below the target; with no cap and no Ms given, the most robust.
     */
    private Optional<Candidate> below(Request aimed, Scan scan) {
        double level = 1 / aimed.ms().orElseThrow();
        DoublePredicate tooFast = logTime -> meritAt(Math.exp(logTime), design -> 1 / design.runningMs()) < level;
        Bracket range = new Bracket(
                Math.log(request.plant().delay() / FASTEST),
                Math.log(scan.highest().time()));
        boolean capped = request.hardware().cap().isPresent();
        if ((!capped && request.ms().isPresent()) || tooFast.test(range.high())) return Optional.empty();
        double logTime = (capped ? range.narrowed(SAMPLED_TOLERANCE, tooFast) : range).high();
        return Optional.of(new Candidate(aimed, draftAt(Math.exp(logTime))));
    }

    /** The member with the request's Ms, close to a time constant that a screen has found. */
    public Optional<Candidate> near(double time) {
        double slowest = time * (request.hardware().isGiven() ? SLOWED_BY_A_FILTER : NEAR);
        Scan scan = new Scan(trial -> meritAt(trial, design -> 1 / design.ms()), time / NEAR, slowest);
        return scan.timesAt(1 / request.ms().orElseThrow()).stream()
                .findFirst()
                .flatMap(found -> asSampled(request, scan, found));
    }

    /** Corrects the Ms asked of the scan until the sampled loop has the request's. */
    private Optional<Candidate> asSampled(Request aimed, Scan scan, double time) {
        Candidate design = new Candidate(aimed, draftAt(time));
        if (request.hardware().sampleTime().isEmpty()) return Optional.of(design);
        double target = aimed.ms().orElseThrow();
        double asked = target;
        for (int i = 0; i < MOST_CORRECTIONS; i++) {
            double reached = design.runningMs();
            if (Math.abs(reached / target - 1) < SAMPLED_TOLERANCE) break;
            asked = correctedMs(asked, reached, target);
            Optional<Double> next = scan.timesAt(1 / asked).stream()
                    .min(Comparator.comparingDouble(found -> Math.abs(Math.log(found / time))));
            if (next.isEmpty()) break;
            design = new Candidate(aimed, draftAt(next.get()));
        }
        return Optional.of(design).filter(found -> found.runningMs() < target * (1 + SAMPLED_TOLERANCE));
    }

    /**
     * The Ms to ask of an estimate next, after asking for one has given the real loop another. It takes Ms - 1 to be in
     * proportion in the two, and halves that where the real loop was unstable.
     */
    public static double correctedMs(double asked, double reached, double target) {
        return Double.isFinite(reached) ? 1 + (asked - 1) * (target - 1) / (reached - 1) : (1 + asked) / 2;
    }

    /** A merit, above 0 and the higher the better, over all speeds that the plant suggests. */
    public Scan scan(ToDoubleFunction<Candidate> merit) {
        TimeScales scales = TimeScales.of(request.plant());
        double delay = scales.delay();
        Scan scan = new Scan(
                time -> meritAt(time, merit),
                (delay > 0 ? delay : scales.fastest()) / FASTEST,
                Math.max(30 * delay, (delay > 0 ? 5 : 30) * scales.slowest()));
        if (scan.highestSample().merit() > 0) return scan;
        // This throws if the device cannot run the controller, which tells the user more than the refusal below.
        if (request.hardware().device().isPresent()) draftAt(30 * scales.slowest());
        throw new NoneStable("no " + speed + " gives " + request.method() + " a stable loop with a stable controller");
    }

    public Draft draftAt(double time) {
        return formula.apply(speedOfTime.applyAsDouble(time));
    }

    /** The option that gives this closed-loop time constant, as text. */
    public String optionFor(double time) {
        return speed + " " + Numbers.brief(speedOfTime.applyAsDouble(time));
    }

    /** The merit at a closed-loop time constant; 0 if the loop or the controller is unstable. */
    private double meritAt(double time, ToDoubleFunction<Candidate> merit) {
        try {
            Draft draft = draftAt(time);
            TransferFunction filter = draft.structure().controller().filter();
            if (!draft.keepsDeadTime() && !Damping.isEnough(filter)) return 0;
            Candidate design = new Candidate(request, draft);
            return design.isStable() ? merit.applyAsDouble(design) : 0;
        } catch (InputException noController) {
            return 0;
        }
    }

    private double sensibleMs(Scan scan) {
        TransferFunction plant = request.plant();
        if (scan.highestSample().merit() * Plants.msNeededForDefault(plant) >= 1) return Plants.usualMs(plant);
        return Plants.sensibleMs(plant, 1 / scan.highest().merit());
    }

    private Candidate mostRobust(Scan scan) {
        if (!scan.peaksAtAnEnd())
            return new Candidate(request, draftAt(scan.highest().time()));
        scan.timesAt(1); // Extends the scan towards Ms 1, so that the message gives the level it tends to.
        throw new InputException("--ms min: no " + speed + " is the most robust, since Ms only levels off, at about "
                + Numbers.rough(1 / scan.highest().merit()) + "; give an Ms above that");
    }

    private InputException missed(Scan scan, double target) {
        Scan.Point best = scan.highest();
        if (best.merit() * target < 1) {
            return new OutOfReach(target, 1 / best.merit(), "with " + optionFor(best.time()));
        }
        String low = Numbers.rounded(1 / best.merit(), 4);
        String high = Numbers.rounded(1 / scan.lowestMerit(), 4);
        String reach = low.equals(high)
                ? "it is " + low + " at any speed"
                : scan.lowestMerit() * target > 1 ? "it stays below " + high : "Ms jumps past it";
        return new InputException(
                "no " + speed + " gives Ms " + Numbers.brief(target) + " (" + reach + "): give " + speed + " itself");
    }
}
