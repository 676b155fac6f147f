package org.loopsmith.design.rule;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.loopsmith.design.Objective;
import org.loopsmith.design.estimate.IaeEstimate;
import org.loopsmith.model.TransferFunction;

/** Orders stable designs for one request by their exact IAE over one horizon. Those that leave an offset come last. */
public final class Ranking {
    /** One very slow design does not stretch the horizon of all beyond this many times the shortest. */
    private static final double LONGEST_HORIZON = 10;

    /** So many horizons stand for infinity. */
    public static final double HORIZONS_TO_INFINITY = 100;

    /** A richer controller wins only if it cuts the PID's IAE to this share; or its Ms, where no PID is robust. */
    public static final double WORTH_BUILDING = 0.8;

    private record Entry(Candidate design, boolean offset, double iae) {}

    private Ranking() {}

    public static Candidate best(List<Candidate> designs) {
        return sorted(designs, horizon(designs)).get(0);
    }

    /** Each design of the result carries the horizon in its request. */
    public static List<Candidate> of(List<Candidate> designs) {
        double horizon = horizon(designs);
        return sorted(designs, horizon).stream()
                .map(design -> design.until(horizon))
                .toList();
    }

    public static boolean leavesOffset(Candidate design) {
        return design.loop().loadOffset() != 0;
    }

    private static List<Candidate> sorted(List<Candidate> designs, double horizon) {
        return designs.parallelStream()
                .map(design -> new Entry(design, leavesOffset(design), cost(design, horizon)))
                .sorted(Comparator.comparing(Entry::offset).thenComparingDouble(Entry::iae))
                .map(Entry::design)
                .toList();
    }

    /** The IAE to infinity, as near as matters, unless the request ends it: a slow tail must not hide behind a horizon. */
    public static double lastingIae(Candidate design, double horizon) {
        return cost(
                design,
                design.request().has(CommonOptions.UNTIL) || leavesOffset(design)
                        ? horizon
                        : HORIZONS_TO_INFINITY * horizon);
    }

    /** What the design's request minimises. */
    public static double cost(Candidate design, double until) {
        Objective objective = design.request().objective();
        double figure = objective.of(design.loop(), until);
        return objective == Objective.LOAD_TV
                ? IaeEstimate.tvCost(figure, design.loop().loadIae(until))
                : figure;
    }

    /** The size of the error's integral after a unit load, 1/ki, which the IAE reaches in the end; 0 without a plain integrator. */
    public static double integratedError(Candidate design) {
        TransferFunction controller = design.controller();
        return controller.order() == -1
                ? 1 / Math.abs(controller.times(TransferFunction.S).at(0.0))
                : 0;
    }

    /** The one that is given, or one in which the designs settle. */
    public static double horizon(List<Candidate> designs) {
        return designs.get(0).request().get(CommonOptions.UNTIL).orElseGet(() -> {
            List<Candidate> settling =
                    designs.stream().filter(design -> !leavesOffset(design)).toList();
            DoubleSummaryStatistics horizons = (settling.isEmpty() ? designs : settling)
                    .parallelStream()
                            .mapToDouble(design -> design.loop().horizon())
                            .summaryStatistics();
            return Math.min(horizons.getMax(), LONGEST_HORIZON * horizons.getMin());
        });
    }
}
