package org.loopsmith.engine.equations;

/** Computes one slot of a run's array of values from other slots. */
public abstract class Op {
    /** The slots that it reads. */
    public final int[] args;

    /** The slot that it writes, set when it enters the {@link Equations}. */
    public int slot;

    public Op(int... args) {
        this.args = args;
    }

    /** Its value inside a step, where modes stand still. */
    public abstract double value(double[] v);

    /** Computes its slot at each stage of a step. */
    void evaluate(double[][] stages) {
        for (double[] v : stages) v[slot] = value(v);
    }

    /** Its value in the mode that its arguments call for. */
    public double freeValue(double[] v) {
        return value(v);
    }

    /** Its {@link #freeValue} at each time of a batch. It may change its arguments' slots in {@code v}. */
    public void freeValues(SampleBatch batch, double[] v) {
        double[] out = batch.of(slot);
        for (int k = 0; k < batch.count(); k++) {
            for (int arg : args) v[arg] = batch.of(arg)[k];
            out[k] = freeValue(v);
        }
    }

    /** Enters the mode that its arguments call for, and says whether that is another one. */
    public boolean settle(double[] v) {
        return false;
    }

    /** Takes into its memory, if it has one, values that the run has reached for good. */
    public void remember(double[] v) {}

    /** Whether it has memory or fires events, so that it must be followed even where no state depends on it. */
    public boolean watched() {
        return false;
    }

    /** Whether computing it is known to read only its arguments, its mode and the past, and to change nothing. */
    public boolean isFunction() {
        return false;
    }

    /** Whether its partial derivatives change only with its mode. */
    public boolean affine() {
        return false;
    }

    /** Its derivative with respect to one argument's slot: a central difference, one-sided at a domain's edge. */
    public double partial(double[] v, int index) {
        int arg = args[index];
        for (int i = 0; i < index; i++) {
            // A difference moves the slot wherever it is read, so its first reading takes the whole effect.
            if (args[i] == arg) return 0;
        }
        double at = v[arg];
        double delta = 1e-5 * (Math.abs(at) + 0.1);
        v[arg] = at + delta;
        double above = value(v);
        v[arg] = at - delta;
        double below = value(v);
        v[arg] = at;
        double slope = (above - below) / (2 * delta);
        if (!Double.isFinite(slope)) slope = (Double.isFinite(above) ? above - value(v) : value(v) - below) / delta;
        return Double.isFinite(slope) ? slope : 0;
    }

    /** Copies its arguments into {@code u}. */
    public final double[] gather(double[] v, double[] u) {
        for (int i = 0; i < u.length; i++) u[i] = v[args[i]];
        return u;
    }
}
