package org.loopsmith.design.optimal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.loopsmith.base.Numbers;
import org.loopsmith.design.Objective;
import org.loopsmith.design.estimate.NelderMead;
import org.loopsmith.design.pid.Hardware;
import org.loopsmith.design.pid.TwoDofPid;
import org.loopsmith.design.rule.Candidate;
import org.loopsmith.design.rule.OutOfReach;
import org.loopsmith.design.rule.Ranking;
import org.loopsmith.design.rule.Request;
import org.loopsmith.model.InputException;

/**
 * Moves a PID until it meets demands on its overshoot, settling and margins, at the least cost in IAE. It descends on
 * estimates with a penalty for each miss, and corrects the estimates by the exact figures of what it has found.
 */
final class DemandSearch {
    /** The penalty on a limit of our own choice: more than the IAE can gain by breaking it. */
    private static final double OWN_PENALTY = 10;

    /** That on the user's limits rises in steps, since a steep one from the start would stall the descent. */
    private static final double[] ASKED_PENALTIES = {5, 50, 500};

    /** The search aims this far inside each limit, on the scale of {@link Figure#excess}. */
    private static final double INSIDE = 5e-4;

    /** A demand that is met by less than this is named as a part of a conflict. */
    private static final double BINDING = 0.02;

    /** Keeping to a limit that the user has not set may cost this factor in IAE, and no more. */
    private static final double MOST_IAE_RISE = 2;

    /** Keeps the cost positive in any units, since the descent stops on a relative change. */
    private static final double OFFSET = 200;

    private static final int STARTS = 3;
    private static final int MOST_CORRECTIONS = 5;

    /** A settling time that cannot be met is lengthened by this factor at each try. */
    private static final double SLOWER = 1.25;

    private static final int MOST_SLOWINGS = 12;

    private final Candidate start;
    private final Demands demands;
    private final PidTrials trials;

    /** The exact figures less their estimates. */
    private final Map<Figure, Double> bias = new EnumMap<>(Figure.class);

    private DemandSearch(Candidate start, Demands demands) {
        this.start = start;
        this.demands = demands;
        this.trials = new PidTrials(start, demands);
    }

    /** The design itself if it meets the demands. Our own limits give way where they must, and the user's are refused. */
    static Candidate from(Candidate design, Demands demands) {
        List<Figure> missed = demands.missed(demands.measure(design));
        Objective objective = design.request().objective();
        // The search for the least IAE knows nothing of the weights, on which a set point's IAE depends.
        if (missed.isEmpty() && !objective.countsSetpoint()) return design;
        Candidate found = new DemandSearch(design, demands).best();
        Map<Figure, Double> figures = demands.measure(found);
        List<Figure> left = demands.missed(figures);
        if (demands.asksForAny(left) && demands.asksForAny(missed)) throw conflict(design, demands, found, figures);
        if (!demands.asksForAny(missed)) {
            double until = 2 * Math.max(design.horizon(), found.horizon());
            boolean worth =
                    Ranking.cost(found, until) < (missed.isEmpty() ? 1 : MOST_IAE_RISE) * Ranking.cost(design, until);
            return left.isEmpty() && worth ? found : design;
        }
        Request request = found.request();
        if (left.contains(Figure.NOISE_GAIN))
            request = request.with(Hardware.MAX_HF_GAIN, OutOfReach.reachable(figures.get(Figure.NOISE_GAIN)));
        if (!left.contains(Figure.MS)) return new Candidate(request, found.draft());
        return new Candidate(request.withMs(OutOfReach.reachable(figures.get(Figure.MS))), found.draft())
                .noting(
                        "ms-raised",
                        "The demands need Ms " + Numbers.rough(figures.get(Figure.MS))
                                + ", which is less robust than the " + Numbers.brief(demands.limit(Figure.MS))
                                + " that suits this plant.");
    }

    private Candidate best() {
        double last = ASKED_PENALTIES[ASKED_PENALTIES.length - 1];
        Optional<double[]> best = trials.starts().stream()
                .map(point -> new ShapeSearch.Rated(point, cost(point, ASKED_PENALTIES[0])))
                .filter(rated -> Double.isFinite(rated.cost()))
                .sorted(Comparator.comparingDouble(ShapeSearch.Rated::cost))
                .map(ShapeSearch.Rated::point)
                .limit(STARTS)
                .toList()
                .parallelStream()
                .map(this::descended)
                .min(Comparator.comparingDouble(point -> cost(point, last)));
        if (best.isEmpty()) return start;
        double[] point = best.get();
        Candidate design = design(point);
        for (int i = 0; i < MOST_CORRECTIONS; i++) {
            Map<Figure, Double> exact = demands.measure(design);
            if (demands.missed(exact).isEmpty() || !Double.isFinite(exact.get(Figure.MS))) break;
            trials.estimate(trials.at(point))
                    .orElseThrow()
                    .figures()
                    .forEach((figure, value) -> bias.put(figure, exact.get(figure) - value));
            point = NelderMead.from(point, 0.03, 1e-5 / OFFSET, trial -> cost(trial, last));
            design = design(point);
        }
        return design.isStable() ? design : start;
    }

    private double[] descended(double[] from) {
        double[] point = from;
        for (double penalty : ASKED_PENALTIES)
            point = NelderMead.from(point, 0.3, 1e-3 / OFFSET, trial -> cost(trial, penalty));
        return point;
    }

    private double cost(double[] point, double askedPenalty) {
        return trials.estimate(trials.at(point))
                .map(estimate -> {
                    double penalty = 0;
                    for (Figure figure : demands.limits().keySet()) {
                        double value = estimate.figures().get(figure) + bias.getOrDefault(figure, 0.0);
                        double excess = figure.excess(value, demands.limit(figure)) + INSIDE;
                        if (excess > 0)
                            penalty += excess * (demands.asked().contains(figure) ? askedPenalty : OWN_PENALTY);
                    }
                    return OFFSET + Math.log(estimate.iae()) + penalty;
                })
                .orElse(Double.POSITIVE_INFINITY);
    }

    private Candidate design(double[] point) {
        TwoDofPid pid = trials.at(point);
        return new Candidate(start.request(), start.draft().withPid(pid).with("setpointWeight", pid.b()));
    }

    /** A settling time jumps, so the nearest one is found by asking for ever longer ones. */
    private static InputException conflict(
            Candidate design, Demands demands, Candidate nearest, Map<Figure, Double> figures) {
        Demands eased = demands;
        Candidate found = nearest;
        Map<Figure, Double> reached = figures;
        for (int i = 0; i < MOST_SLOWINGS && Double.isFinite(eased.settlingTime()); i++) {
            if (!demands.asksForAny(eased.missed(reached))) break;
            eased = eased.settlingBy(
                    Math.max(SLOWER * eased.settlingTime(), design.plant().delay()));
            found = new DemandSearch(design, eased).best();
            reached = eased.measure(found);
        }
        List<String> options = new ArrayList<>();
        List<String> values = new ArrayList<>();
        for (Figure figure : demands.limits().keySet()) {
            boolean asked = demands.asked().contains(figure);
            if ((asked && figure.excess(reached.get(figure), demands.limit(figure)) > -BINDING)
                    || figure == Figure.LATE_ERROR) options.add(demands.option(figure));
            if (asked || figure == Figure.MS || figure == Figure.NOISE_GAIN)
                values.add(Demands.reached(figure, reached.get(figure), found));
        }
        return new InputException("found no " + design.request().form() + " controller that meets "
                + String.join(" together with ", options) + ". The nearest has " + String.join(", ", values));
    }
}
