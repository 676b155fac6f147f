package org.loopsmith.engine.equations;

/** A signal over one step, as six coefficients of powers of c in [0, 1], lowest first, at some place in an array. */
public final class Quintic {
    public static final int SIZE = 6;

    /** The intervals in which the slope's changes of sign are looked for. */
    public static final int MOST_TURNS = 8;

    private Quintic() {}

    public static double at(double[] p, int from, double c) {
        return p[from]
                + c * (p[from + 1] + c * (p[from + 2] + c * (p[from + 3] + c * (p[from + 4] + c * p[from + 5]))));
    }

    /** Writes the places of its peaks and troughs inside the step, in order, and returns how many there are. */
    public static int turns(double[] p, int from, double[] places) {
        double bend = 0;
        for (int j = 2; j < SIZE; j++) bend += j * Math.abs(p[from + j]);
        if (!(Math.abs(p[from + 1]) < bend)) return 0;
        int count = 0;
        boolean rising = p[from + 1] > 0;
        for (int i = 1; i <= MOST_TURNS; i++) {
            double high = (double) i / MOST_TURNS;
            if ((slope(p, from, high) > 0) == rising) continue;
            // Written out, since stepping allocates nothing.
            double low = high - 1.0 / MOST_TURNS;
            while (high - low > 1e-6) {
                double middle = (low + high) / 2;
                if ((slope(p, from, middle) > 0) == rising) low = middle;
                else high = middle;
            }
            places[count++] = high;
            rising = !rising;
        }
        return count;
    }

    private static double slope(double[] p, int from, double c) {
        return p[from + 1]
                + c * (2 * p[from + 2] + c * (3 * p[from + 3] + c * (4 * p[from + 4] + c * 5 * p[from + 5])));
    }
}
