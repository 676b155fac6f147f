package org.loopsmith.engine.equations;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/** The ops that are smooth functions of their arguments. */
public final class Smooth {
    private Smooth() {}

    /** Any function. */
    public static final class Call extends Op {
        private final ToDoubleFunction<double[]> function;
        private final double[] u;
        private final double[][] signals;

        public Call(int[] args, ToDoubleFunction<double[]> function) {
            super(args);
            this.function = function;
            u = new double[args.length];
            signals = new double[args.length][];
        }

        @Override
        public double value(double[] v) {
            return function.applyAsDouble(gather(v, u));
        }

        @Override
        public void freeValues(SampleBatch batch, double[] v) {
            for (int i = 0; i < u.length; i++) signals[i] = batch.of(args[i]);
            double[] out = batch.of(slot);
            for (int k = 0; k < batch.count(); k++) {
                for (int i = 0; i < u.length; i++) u[i] = signals[i][k];
                out[k] = function.applyAsDouble(u);
            }
        }

        @Override
        public boolean isFunction() {
            return true;
        }
    }

    /** The product of its arguments. */
    public static final class Times extends Op {
        public Times(int[] args) {
            super(args);
        }

        @Override
        public double value(double[] v) {
            return partial(v, -1);
        }

        @Override
        public void freeValues(SampleBatch batch, double[] v) {
            double[] product = batch.of(slot);
            int count = batch.count();
            Arrays.fill(product, 0, count, 1);
            for (int arg : args) {
                double[] factor = batch.of(arg);
                for (int k = 0; k < count; k++) product[k] *= factor[k];
            }
        }

        @Override
        public boolean isFunction() {
            return true;
        }

        @Override
        public double partial(double[] v, int index) {
            double product = 1;
            for (int i = 0; i < args.length; i++) product *= i == index ? 1 : v[args[i]];
            return product;
        }
    }

    /** amplitude sin(frequency t + phase). */
    public static final class Wave extends Op {
        public final double frequency;
        private final double amplitude;
        private final double phase;

        public Wave(double amplitude, double frequency, double phase) {
            super(Equations.TIME);
            this.amplitude = amplitude;
            this.frequency = frequency;
            this.phase = phase;
        }

        @Override
        public double value(double[] v) {
            return amplitude * Math.sin(frequency * v[Equations.TIME] + phase);
        }

        @Override
        public boolean isFunction() {
            return true;
        }

        public Wave derivative() {
            return new Wave(amplitude * frequency, frequency, phase + Math.PI / 2);
        }
    }

    /** The time derivative of another op by the chain rule. It reads that op's slot, to come after it in order. */
    public static final class Slope extends Op {
        private final Op op;
        private final int[] rates;

        public Slope(Op op, int[] rates) {
            super(everything(op, rates));
            this.op = op;
            this.rates = rates;
        }

        private static int[] everything(Op op, int[] rates) {
            Ints all = new Ints();
            all.addAll(op.args);
            all.addAll(rates);
            all.add(op.slot);
            return all.toArray();
        }

        @Override
        public double value(double[] v) {
            double sum = 0;
            for (int i = 0; i < rates.length; i++) {
                if (v[rates[i]] != 0) sum += op.partial(v, i) * v[rates[i]];
            }
            return sum;
        }

        /** A switch has a slope only in a mode that is being followed. */
        @Override
        public boolean watched() {
            return op instanceof Switch;
        }
    }
}
