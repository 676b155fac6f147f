package org.loopsmith.engine.equations;

/** The values of slots at successive ticks of a clock inside one step, as an array for each slot. */
public final class SampleBatch {
    private static final int LONGEST = 256;
    private static final int MOST_VALUES = 1 << 20;

    /** The numbers 0, 1, 2 and so on. Java vectorises a loop that reads them, but not one that converts its counter. */
    private static final double[] TICKS = new double[LONGEST];

    static {
        for (int k = 0; k < LONGEST; k++) TICKS[k] = k;
    }

    private final int capacity;
    private final double[][] values;

    /** Tick n of the clock is at first + n period, and the batch holds so many ticks from the number {@code from}. */
    private double first;

    private double period;
    private double from;
    private int count;
    private boolean timesListed;

    public SampleBatch(int slots) {
        capacity = Math.min(LONGEST, MOST_VALUES / slots);
        values = new double[slots][];
    }

    /** Takes the ticks of a clock from one on and before a time, as far as there is room, and returns how many. */
    public int take(double firstTick, double clockPeriod, long fromTick, double before) {
        first = firstTick;
        period = clockPeriod;
        from = (double) fromTick;
        timesListed = false;
        count = capacity;
        count = countBefore(before);
        return count;
    }

    public int count() {
        return count;
    }

    /** How many of its ticks lie before a time, give or take one that is within rounding of it. */
    int countBefore(double time) {
        double ticks = Math.ceil((time - first) / period) - from;
        return ticks < count ? Math.max(0, (int) ticks) : count;
    }

    public double time(int tick) {
        return first + (from + tick) * period;
    }

    public double[] of(int slot) {
        if (values[slot] == null) values[slot] = new double[capacity];
        double[] signal = values[slot];
        if (slot == Equations.TIME && !timesListed) {
            for (int k = 0; k < count; k++) signal[k] = time(k);
            timesListed = true;
        }
        return signal;
    }

    /** Sets a slot, over a stretch of ticks, to a {@link Quintic} of c = (t - lag - start) rate. */
    public void set(int slot, int begin, int end, double[] p, int at, double lag, double start, double rate) {
        double[] signal = of(slot);
        double p0 = p[at];
        double p1 = p[at + 1];
        double p2 = p[at + 2];
        double p3 = p[at + 3];
        double p4 = p[at + 4];
        double p5 = p[at + 5];
        for (int k = begin; k < end; k++) {
            double c = (first + (from + TICKS[k]) * period - lag - start) * rate;
            signal[k] = p0 + c * (p1 + c * (p2 + c * (p3 + c * (p4 + c * p5))));
        }
    }
}
