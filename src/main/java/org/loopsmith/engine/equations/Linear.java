package org.loopsmith.engine.equations;

import java.util.Arrays;

/** A weighted sum of slots. A constant is a multiple of {@link Equations#ONE}. */
public final class Linear extends Op {
    public final double[] weights;

    public Linear(int[] args, double[] weights) {
        super(args);
        this.weights = weights;
    }

    public static Linear of(int arg, double weight) {
        return new Linear(new int[] {arg}, new double[] {weight});
    }

    public static Linear difference(int plus, int minus) {
        return new Linear(new int[] {plus, minus}, new double[] {1, -1});
    }

    @Override
    public double value(double[] v) {
        double sum = 0;
        for (int i = 0; i < args.length; i++) sum += weights[i] * v[args[i]];
        return sum;
    }

    @Override
    public void freeValues(SampleBatch batch, double[] v) {
        double[] sum = batch.of(slot);
        int count = batch.count();
        Arrays.fill(sum, 0, count, 0);
        for (int i = 0; i < args.length; i++) {
            double[] term = batch.of(args[i]);
            double weight = weights[i];
            for (int k = 0; k < count; k++) sum[k] += weight * term[k];
        }
    }

    /** Computes its slot at the five stages of a step, in one pass over the terms. */
    void evaluate(double[] v0, double[] v1, double[] v2, double[] v3, double[] v4) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        double s4 = 0;
        for (int i = 0; i < args.length; i++) {
            int arg = args[i];
            double weight = weights[i];
            s0 += weight * v0[arg];
            s1 += weight * v1[arg];
            s2 += weight * v2[arg];
            s3 += weight * v3[arg];
            s4 += weight * v4[arg];
        }
        v0[slot] = s0;
        v1[slot] = s1;
        v2[slot] = s2;
        v3[slot] = s3;
        v4[slot] = s4;
    }

    @Override
    public boolean isFunction() {
        return true;
    }

    @Override
    public boolean affine() {
        return true;
    }

    @Override
    public double partial(double[] v, int index) {
        return weights[index];
    }

    /** Collects terms, and leaves out those of weight zero. */
    public static final class Terms {
        private final Ints args = new Ints();
        private double[] weights = new double[8];

        public Terms add(int arg, double weight) {
            if (weight == 0) return this;
            if (args.size() == weights.length) weights = Arrays.copyOf(weights, 2 * weights.length);
            weights[args.size()] = weight;
            args.add(arg);
            return this;
        }

        public Linear sum() {
            return new Linear(args.toArray(), Arrays.copyOf(weights, args.size()));
        }
    }
}
