package org.loopsmith.analysis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.loopsmith.model.InputException;

/**
 * How much worse a loop gets when its controller's parameters are off, after Alfaro and Vilanova.
 *
 * @param change the relative change in each parameter; the grades are meant for 0.2
 * @param moves which changes were tried
 * @param robustness the relative rise in Ms (RFI)
 * @param setpoint the relative rise in the set-point IAE (PFI)
 * @param load the relative rise in the load IAE (PFI)
 */
public record Fragility(double change, Moves moves, Index robustness, Index setpoint, Index load) {
    private static final int MAX_PARAMETERS = 10;
    private static final int LOOPS_AT_ONCE = 8;

    /** Which changes are tried. */
    public enum Moves {
        /** Each parameter up and down, in every combination. */
        WORST_CORNER,
        /** Each parameter up only. */
        ALL_UP
    }

    /** The class of an index: up to 0.1, up to 0.5, or above. */
    public enum Grade {
        RESILIENT,
        NON_FRAGILE,
        FRAGILE
    }

    /**
     * The relative rise in one figure. It is infinite if a change makes the loop unstable.
     *
     * @param together with all parameters changed at once
     * @param byParameter with one changed at a time
     */
    public record Index(double together, Map<String, Double> byParameter) {
        public Index {
            byParameter = Collections.unmodifiableMap(new LinkedHashMap<>(byParameter));
        }

        /** The mean of the single parameters' indices. */
        public double mean() {
            return byParameter.values().stream()
                    .mapToDouble(Double::doubleValue)
                    .average()
                    .orElse(0);
        }

        /** Whether each parameter's index is within 25% of the mean. */
        public boolean isBalanced() {
            double mean = mean();
            return Double.isFinite(mean)
                    && byParameter.values().stream().allMatch(index -> Math.abs(index - mean) <= 0.25 * Math.abs(mean));
        }

        public Grade grade() {
            return together <= 0.1 ? Grade.RESILIENT : together <= 0.5 ? Grade.NON_FRAGILE : Grade.FRAGILE;
        }
    }

    /**
     * Tries the changes.
     *
     * @param parameters the nominal values, which must give a stable loop; those that are 0 cannot move and are left out
     * @param build the loop for any values
     * @param until the horizon of the integrals
     */
    public static Fragility of(
            Map<String, Double> parameters,
            Function<Map<String, Double>, Loop> build,
            double change,
            Moves moves,
            double until) {
        Function<ToDoubleFunction<Loop>, Index> index = figure -> {
            double base = base(figure, build.apply(parameters));
            Map<String, Double> byParameter = new LinkedHashMap<>();
            for (String name : movable(parameters)) {
                byParameter.put(name, rise(figure, base, build, corners(parameters, List.of(name), change, moves)));
            }
            return new Index(
                    rise(figure, base, build, corners(parameters, movable(parameters), change, moves)), byParameter);
        };
        return new Fragility(
                change,
                moves,
                index.apply(Loop::ms),
                index.apply(loop -> loop.setpointIae(until)),
                index.apply(loop -> loop.loadIae(until)));
    }

    /** Only the rise in Ms at the worst corner, which is quick. */
    public static double robustnessIndex(
            Map<String, Double> parameters, Function<Map<String, Double>, Loop> build, double change) {
        List<Map<String, Double>> corners = corners(parameters, movable(parameters), change, Moves.WORST_CORNER);
        return rise(Loop::ms, base(Loop::ms, build.apply(parameters)), build, corners);
    }

    private static List<String> movable(Map<String, Double> parameters) {
        List<String> names = parameters.keySet().stream()
                .filter(name -> parameters.get(name) != 0)
                .toList();
        if (names.isEmpty() || names.size() > MAX_PARAMETERS) {
            throw new InputException(
                    "fragility needs from 1 to " + MAX_PARAMETERS + " parameters that are not 0, got " + names.size());
        }
        return names;
    }

    private static double base(ToDoubleFunction<Loop> figure, Loop nominal) {
        if (!nominal.isStable())
            throw new InputException(
                    "fragility needs a stable loop, but " + nominal.verdict().reason());
        double base = figure.applyAsDouble(nominal);
        if (Double.isInfinite(base))
            throw new InputException("fragility needs the loop's Ms and IAE, and one of them cannot be computed");
        return base;
    }

    private static double rise(
            ToDoubleFunction<Loop> figure,
            double base,
            Function<Map<String, Double>, Loop> build,
            List<Map<String, Double>> corners) {
        double worst = 0;
        // The caller's function need not be thread-safe, and many loops take much memory: a few are built at a time.
        for (int from = 0; from < corners.size() && Double.isFinite(worst); from += LOOPS_AT_ONCE) {
            List<Loop> loops =
                    corners.stream().skip(from).limit(LOOPS_AT_ONCE).map(build).toList();
            worst = loops.parallelStream().mapToDouble(figure).reduce(worst, Math::max);
        }
        return worst == base ? 0 : worst / base - 1;
    }

    private static List<Map<String, Double>> corners(
            Map<String, Double> nominal, List<String> moved, double change, Moves moves) {
        Require.share("the change in the parameters", change);
        List<Map<String, Double>> corners = new ArrayList<>();
        for (int down = 0; down < (moves == Moves.ALL_UP ? 1 : 1 << moved.size()); down++) {
            Map<String, Double> corner = new LinkedHashMap<>(nominal);
            for (int p = 0; p < moved.size(); p++) {
                corner.put(moved.get(p), nominal.get(moved.get(p)) * ((down >> p & 1) == 0 ? 1 + change : 1 - change));
            }
            corners.add(corner);
        }
        return corners;
    }
}
