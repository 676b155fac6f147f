package org.loopsmith.engine.equations;

/** The values of every slot at the start and at the stages of the present step. */
public final class Step {
    private static final Radau.Rows POWERS = Radau.Rows.of(Radau.POWERS);

    /** Six fifths of the bits of 1, less a little that centres the error of {@link #stretch}'s guess. */
    private static final long FIFTH_ROOT = 0x4CB8_A400_0000_0000L;

    public final double[] start;
    public final double[][] stages;

    /** The step's length. */
    public double length;

    /** How many steps have been accepted. */
    public long number;

    public Step(int slots) {
        start = new double[slots];
        stages = new double[Radau.STAGES][slots];
    }

    /** Times closer than this are one instant that rounding has split. */
    public static double slack(double time) {
        return 1e-13 * time;
    }

    /**
     * How many times longer a step may be, given the share of its allowed error that it has used: error^(-1/5), to 0.3%.
     * The bits of a number are nearly its logarithm, so they give the guess for one Newton step. Math.pow would take a
     * tenth of a small diagram's step.
     */
    public static double stretch(double error) {
        double guess = Double.longBitsToDouble(FIFTH_ROOT - Double.doubleToRawLongBits(error) / 5);
        double square = guess * guess;
        return guess * (1.2 - 0.2 * (error * guess) * (square * square));
    }

    public double time() {
        return start[Equations.TIME];
    }

    public double[] end() {
        return stages[Radau.STAGES - 1];
    }

    /** The place of a time in the step, from 0 to 1, rounded as in {@link SampleBatch#set}. */
    public double place(double time) {
        return (time - time()) * (1 / length);
    }

    /** Starts afresh from values that may have jumped. */
    public void restart(double[] values) {
        System.arraycopy(values, 0, start, 0, start.length);
        for (double[] stage : stages) System.arraycopy(values, 0, stage, 0, start.length);
    }

    /** Writes a slot's {@link Quintic}. */
    public void fit(int slot, double[] p, int from) {
        double y = start[slot];
        double z0 = stages[0][slot] - y;
        double z1 = stages[1][slot] - y;
        double z2 = stages[2][slot] - y;
        double z3 = stages[3][slot] - y;
        double z4 = stages[4][slot] - y;
        p[from] = y;
        POWERS.times(z0, z1, z2, z3, z4, p, from + 1);
    }
}
