package org.loopsmith.engine.equations;

import org.loopsmith.blocks.primitive.Piecewise;

/** The kinds of {@link Switch}. */
public final class Switches {
    private Switches() {}

    /** Any rule and law. */
    public static final class Ruled extends Switch {
        private final Piecewise rules;

        public Ruled(int[] args, Piecewise rules) {
            super(args);
            this.rules = rules;
        }

        @Override
        public double choose(double[] inputs) {
            return rules.mode().apply(mode, inputs);
        }

        @Override
        public double law(double inMode, double[] inputs) {
            return rules.law().apply(inMode, inputs);
        }

        @Override
        public boolean watched() {
            return rules.remembers();
        }

        @Override
        public boolean isFunction() {
            return true;
        }
    }

    /** Continuous, with two corners: mode -1 below {@code lower}, 1 above {@code upper}, and 0 between them. */
    abstract static class PiecewiseLinear extends Switch {
        double lower;
        double upper;

        PiecewiseLinear(int arg, double lower, double upper) {
            super(arg);
            this.lower = lower;
            this.upper = upper;
        }

        /** The slope in a mode. */
        abstract double slope(double inMode);

        @Override
        public final double choose(double[] inputs) {
            // On an edge, where both laws agree, it stays as it is.
            if (inputs[0] > upper || (inputs[0] == upper && mode > 0)) return 1;
            return inputs[0] < lower || (inputs[0] == lower && mode < 0) ? -1 : 0;
        }

        @Override
        public boolean leaves(double[] inputs, double margin) {
            if (mode > 0) return inputs[0] < upper - margin;
            if (mode < 0) return inputs[0] > lower + margin;
            return inputs[0] > upper + margin || inputs[0] < lower - margin;
        }

        @Override
        public final boolean isFunction() {
            return true;
        }

        @Override
        public final boolean affine() {
            return true;
        }

        @Override
        public final double partial(double[] v, int index) {
            return slope(Double.isNaN(mode) ? choose(gather(v, u)) : mode);
        }
    }

    /** Saturation. */
    public static final class Clamp extends PiecewiseLinear {
        public Clamp(int arg, double lower, double upper) {
            super(arg, lower, upper);
        }

        @Override
        public double law(double inMode, double[] inputs) {
            if (inMode == 0) return inputs[0];
            return inMode > 0 ? upper : lower;
        }

        @Override
        double slope(double inMode) {
            return inMode == 0 ? 1 : 0;
        }

        @Override
        public boolean watched() {
            return false;
        }
    }

    /** The absolute value. */
    public static final class Magnitude extends PiecewiseLinear {
        public Magnitude(int arg) {
            super(arg, 0, Double.POSITIVE_INFINITY);
        }

        @Override
        public double law(double inMode, double[] inputs) {
            return slope(inMode) * inputs[0];
        }

        @Override
        double slope(double inMode) {
            return inMode < 0 ? -1 : 1;
        }

        @Override
        public boolean watched() {
            return false;
        }
    }

    /** Backlash: the output rests midway between the edges, and an input beyond one drags both along. */
    public static final class Play extends PiecewiseLinear {
        private final double half;
        private double position;

        public Play(int arg, double gap, double initial) {
            super(arg, initial - gap / 2, initial + gap / 2);
            half = gap / 2;
            position = initial;
        }

        @Override
        public double law(double inMode, double[] inputs) {
            return inMode == 0 ? position : inputs[0] - inMode * half;
        }

        @Override
        double slope(double inMode) {
            return inMode == 0 ? 0 : 1;
        }

        @Override
        public boolean stopsAtTurns() {
            return mode != 0;
        }

        @Override
        public void remember(double[] v) {
            if (mode == 0 || choose(gather(v, u)) != mode) return;
            position = law(mode, u);
            lower = mode < 0 ? u[0] : position - half;
            upper = mode > 0 ? u[0] : position + half;
        }
    }

    /**
     * The slope of a rate limiter's state. The mode is 1 while the state is rising to the input, -1 while it is falling
     * to it, and 0 once it is there.
     */
    public static final class RateLimit extends Switch {
        // A state this close to the input has only drifted by integration error, and does not set off after it.
        private static final double RELATIVE_GAP = 1e-7;
        private static final double ABSOLUTE_GAP = 1e-9;

        private final double rising;
        private final double falling;

        public RateLimit(int input, int state, int limitedSlope, double rising, double falling) {
            super(input, state, limitedSlope);
            this.rising = rising;
            this.falling = falling;
        }

        @Override
        public double choose(double[] inputs) {
            double gap = inputs[0] - inputs[1];
            if (Math.abs(gap) > RELATIVE_GAP * Math.abs(inputs[0]) + ABSOLUTE_GAP) return Math.signum(gap);
            return mode * gap > 0 ? mode : 0;
        }

        @Override
        public double law(double inMode, double[] inputs) {
            if (inMode == 0) return inputs[2];
            return inMode > 0 ? rising : falling;
        }

        /** At t = 0 the state is the input, whatever the first events make of that. */
        @Override
        public boolean settle(double[] v) {
            boolean moved = v[Equations.TIME] == 0 && v[args[1]] != v[args[0]];
            if (moved) v[args[1]] = v[args[0]];
            return super.settle(v) || moved;
        }

        @Override
        public boolean affine() {
            return true;
        }

        @Override
        public double partial(double[] v, int index) {
            return index == 2 && mode == 0 ? 1 : 0;
        }
    }

    /** The sum of the input's moves. Steps end at the input's turns, so within one it moves one way from where it was. */
    public static final class TotalVariation extends Switch {
        private double total;
        private double from;

        public TotalVariation(int arg) {
            super(arg);
        }

        @Override
        public double choose(double[] inputs) {
            return 0;
        }

        @Override
        public double law(double inMode, double[] inputs) {
            return total + Math.abs(inputs[0] - from);
        }

        @Override
        public boolean stopsAtTurns() {
            return true;
        }

        @Override
        public void remember(double[] v) {
            total = v[Equations.TIME] == 0 ? Math.abs(v[args[0]]) : value(v);
            from = v[args[0]];
        }
    }
}
