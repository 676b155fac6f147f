package org.loopsmith.identify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.loopsmith.analysis.Loop;
import org.loopsmith.base.Numbers;
import org.loopsmith.base.Vectors;
import org.loopsmith.identify.fit.Recording;
import org.loopsmith.identify.log.Log;
import org.loopsmith.model.TransferFunction;

/**
 * The controller that ran while a log was taken: kc (1 + 1 / (ti s) + td s / (tf s + 1)), from the output to the input.
 *
 * @param ti infinite without integral action
 * @param delay what sampling and holding add to the loop's dead time
 */
public record RunningController(double kc, double ti, double td, double tf, double delay) {
    /** The share of the input's variance that a PID may leave unexplained. */
    private static final double MOST_LEFT = 0.005;

    private static final int MAX_ROWS = 20_000;

    /**
     * @param actions how many of P, I and D the controller has
     * @param left the share of the input's variance that it leaves unexplained
     */
    private record Trial(RunningController controller, int actions, double left) {}

    public Loop around(TransferFunction plant) {
        TransferFunction s = TransferFunction.S;
        TransferFunction sum = TransferFunction.ONE;
        if (Double.isFinite(ti)) sum = sum.plus(s.times(ti).pow(-1));
        if (td > 0) sum = sum.plus(s.times(td).dividedBy(s.times(tf).plus(1)));
        return Loop.of(plant.times(TransferFunction.deadTime(delay)), sum.times(kc));
    }

    /** Such as "kc 1.2, ti 40". */
    public String describe() {
        return "kc " + Numbers.rough(kc) + (Double.isFinite(ti) ? ", ti " + Numbers.rough(ti) : "")
                + (td > 0 ? ", td " + Numbers.rough(td) + ", tf " + Numbers.rough(tf) : "");
    }

    /**
     * The simplest PID that explains the input between two rows, by regression.
     *
     * @param jumps the rows at which something else moved the input
     */
    static Optional<RunningController> fitted(Log log, int first, int last, int[] jumps) {
        var regression = new Regression(log, first, Math.min(last + 1, first + MAX_ROWS), jumps);
        List<Trial> trials = new ArrayList<>();
        for (int late = 0; late <= 1; late++) {
            for (boolean integral : new boolean[] {false, true}) {
                trials.add(regression.trial(late, integral, 0));
                trials.add(regression.bestWithDerivative(late, integral));
            }
        }
        double least = trials.stream()
                .mapToDouble(Trial::left)
                .filter(Double::isFinite)
                .min()
                .orElse(1);
        return trials.stream()
                .filter(trial -> trial.left() <= Math.min(MOST_LEFT, 1.5 * least + 1e-7))
                .min(Comparator.comparingInt(Trial::actions).thenComparingDouble(Trial::left))
                .map(Trial::controller)
                .filter(found -> found.ti > 0 && found.td >= 0);
    }

    /** The input against the terms of a PID. Each stretch between limits and jumps has a bias of its own. */
    private static final class Regression {
        private final double[] times;
        private final double[] inputs;
        private final double[] outputs;
        private final Optional<double[]> setpoints;
        private final double interval;
        private final List<int[]> stretches = new ArrayList<>();

        Regression(Log log, int from, int to, int[] jumps) {
            times = Arrays.copyOfRange(log.times(), from, to);
            inputs = Arrays.copyOfRange(log.inputs(), from, to);
            outputs = Arrays.copyOfRange(log.outputs(), from, to);
            setpoints = log.setpoints().map(all -> Arrays.copyOfRange(all, from, to));
            interval = Recording.medianInterval(times);
            for (int i = 1; i < outputs.length; i++) {
                if (Double.isNaN(outputs[i])) outputs[i] = outputs[i - 1];
            }
            var range = Arrays.stream(inputs).summaryStatistics();
            int start = 1;
            for (int i = 1; i <= inputs.length; i++) {
                boolean ends = i == inputs.length
                        || Arrays.binarySearch(jumps, from + i) >= 0
                        || (inputs[i] == inputs[i - 1] && (inputs[i] == range.getMin() || inputs[i] == range.getMax()));
                if (!ends) continue;
                if (i - start > 10) stretches.add(new int[] {start, i - 1});
                start = i + 1;
            }
        }

        /** The filter time enters nonlinearly, so it is sought on a coarse grid and then on a fine one. */
        Trial bestWithDerivative(int late, boolean integral) {
            Trial coarse = best(
                    late,
                    integral,
                    DoubleStream.iterate(interval / 2, tf -> 1.6 * tf).limit(14));
            double middle = coarse.controller().tf();
            return best(
                    late,
                    integral,
                    IntStream.rangeClosed(-6, 6).mapToDouble(i -> Math.max(interval / 2, middle * Math.pow(1.06, i))));
        }

        private Trial best(int late, boolean integral, DoubleStream filters) {
            return filters.mapToObj(tf -> trial(late, integral, tf))
                    .min(Comparator.comparingDouble(Trial::left))
                    .orElseThrow();
        }

        /** With the input {@code late} rows behind the output, and no derivative if {@code tf} is 0. */
        Trial trial(int late, boolean integral, double tf) {
            List<double[]> signals = new ArrayList<>(List.of(outputs));
            if (integral) signals.add(integralOfError());
            if (tf > 0) signals.add(derivative(outputs, tf));
            int actions = signals.size();
            setpoints.ifPresent(signals::add);
            if (tf > 0) setpoints.ifPresent(values -> signals.add(derivative(values, tf)));
            double[] errors = withoutBiases(inputs, 0);
            double whole = Vectors.dot(errors, errors);
            double[] factors = Vectors.regress(
                    errors,
                    signals.stream().map(signal -> withoutBiases(signal, late)).toList());
            var controller = new RunningController(
                    -factors[0],
                    integral ? factors[0] / factors[1] : Double.POSITIVE_INFINITY,
                    tf > 0 ? factors[actions - 1] / factors[0] : 0,
                    tf,
                    (late + 0.5) * interval);
            return new Trial(controller, actions, Vectors.dot(errors, errors) / whole);
        }

        private double[] integralOfError() {
            double[] errors = outputs.clone();
            setpoints.ifPresentOrElse(values -> Vectors.add(errors, -1, values), () -> Vectors.center(errors));
            double[] integral = new double[errors.length];
            for (int i = 1; i < errors.length; i++) {
                integral[i] = integral[i - 1] + (times[i] - times[i - 1]) * (errors[i] + errors[i - 1]) / 2;
            }
            return integral;
        }

        /** By Tustin's rule, as the integral is. */
        private double[] derivative(double[] values, double tf) {
            double[] slopes = new double[values.length];
            for (int i = 1; i < values.length; i++) {
                double half = (times[i] - times[i - 1]) / 2;
                slopes[i] = ((tf - half) * slopes[i - 1] + values[i] - values[i - 1]) / (tf + half);
            }
            return slopes;
        }

        /** A set point that is not logged adds a slope to each stretch too. */
        private double[] withoutBiases(double[] signal, int late) {
            return stretches.stream()
                    .flatMapToDouble(stretch -> {
                        double[] part = Arrays.copyOfRange(signal, stretch[0] - late, stretch[1] - late);
                        Vectors.center(part);
                        if (setpoints.isEmpty()) {
                            double[] ramp = Arrays.copyOfRange(times, stretch[0], stretch[1]);
                            Vectors.center(ramp);
                            Vectors.regress(part, List.of(ramp));
                        }
                        return Arrays.stream(part);
                    })
                    .toArray();
        }
    }
}
