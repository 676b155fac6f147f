package org.loopsmith.engine.solver;

import java.util.BitSet;
import org.loopsmith.engine.equations.ContinuousProgram;
import org.loopsmith.engine.equations.Equations;
import org.loopsmith.engine.equations.History;
import org.loopsmith.engine.equations.Ints;
import org.loopsmith.engine.equations.Linear;
import org.loopsmith.engine.equations.Op;
import org.loopsmith.engine.equations.Radau;
import org.loopsmith.engine.equations.Step;
import org.loopsmith.engine.equations.Switch;

/**
 * Judges a step by how well polynomials of degree 5 resolve the signals over it. The measure is the last Chebyshev
 * coefficient; the true error is about the next one, which is some twenty times smaller. A bump in the middle of a
 * step has no fifth coefficient, so an even measure is added: for a state, how far the polynomial's slope at the start
 * misses the state's rate.
 */
final class ErrorControl {
    /** A magnitude that ends the run. */
    private static final double UNBOUNDED = 1e100;

    /** Near zero, a signal is held to the accuracy of one this much smaller than the diagram's largest. */
    private static final double FLOOR = 1e-4;

    private static final double ROUGHLY = 3e-3;
    private static final double ROUNDING = 2e-15;

    /** From the stages' increments to the Chebyshev coefficients of degree 5 and 4. */
    private static final Radau.Row FIFTH;

    private static final Radau.Row FOURTH;

    /** From the same increments to the slope at the start. */
    private static final Radau.Row SLOPE = Radau.Row.of(Radau.POWERS[0]);

    static {
        double[] fifth = new double[Radau.STAGES];
        double[] fourth = new double[Radau.STAGES];
        for (int k = 0; k < Radau.STAGES; k++) {
            fifth[k] = Radau.POWERS[4][k] / 512;
            fourth[k] = (Radau.POWERS[3][k] + 2.5 * Radau.POWERS[4][k]) / 128;
        }
        FIFTH = Radau.Row.of(fifth);
        FOURTH = Radau.Row.of(fourth);
    }

    /** The slot with the largest error in the last step judged. */
    int worst;

    private final ContinuousProgram program;
    private final Step step;
    private final int[] controlled;
    private final double tolerance;

    /** The magnitude below which the file asks for absolute accuracy. */
    private final double unit;

    /** For each state's slot, the slot of its rate; else 0. */
    private final int[] rates;

    /** How much the fourth coefficient counts for a signal that is no state. */
    private final double fourthWeight;

    /** For each slot, the error that it may have whatever its present size. */
    private final double[] absolute;

    private final double[] noise;
    private double floor = 1 / UNBOUNDED;

    ErrorControl(ContinuousProgram program, Step step, Settings settings, BitSet sampled) {
        this.program = program;
        this.step = step;
        double relative = settings.relativeTolerance() > 0 ? settings.relativeTolerance() : 1;
        tolerance = Math.max(1e-11, Math.min(1e-6, 0.5 * Math.pow(relative, 5.0 / 6)));
        unit = Math.max(1e-3, Math.min(1, settings.absoluteTolerance() / Math.min(relative, 1e-6)));
        fourthWeight = 0.1 * Math.pow(tolerance, 0.2);
        BitSet chosen = (BitSet) sampled.clone();
        rates = new int[program.net.size()];
        for (Equations.State state : program.net.states) {
            chosen.set(state.slot());
            rates[state.slot()] = state.rate();
        }
        for (History history : program.net.histories) chosen.set(history.input);
        for (Op op : program.moving) {
            if (op instanceof Linear) continue;
            for (int arg : op.args) {
                if (op instanceof Switch || program.polynomial.get(arg)) chosen.set(arg);
            }
        }
        chosen.and(program.varying);
        chosen.clear(Equations.TIME);
        controlled = Ints.of(chosen);
        absolute = new double[program.net.size()];
        noise = new double[absolute.length];
    }

    /** The error that a slot may have over the present step. */
    double allowed(int slot) {
        return allowed(slot, Math.max(Math.abs(step.start[slot]), Math.abs(step.end()[slot])));
    }

    private double allowed(int slot, double size) {
        return tolerance * size + absolute[slot] + floor + noise[slot];
    }

    /** The share of its allowance that one slot has used. */
    double error(int slot) {
        double[][] stages = step.stages;
        double y = step.start[slot];
        double z0 = stages[0][slot] - y;
        double z1 = stages[1][slot] - y;
        double z2 = stages[2][slot] - y;
        double z3 = stages[3][slot] - y;
        double z4 = stages[4][slot] - y;
        double fourth = Math.abs(FOURTH.dot(z0, z1, z2, z3, z4));
        double even = fourthWeight * fourth;
        if (rates[slot] > 0) {
            double missed = Math.abs(step.length * step.start[rates[slot]] - SLOPE.dot(z0, z1, z2, z3, z4));
            // A stiff state's rate magnifies its least error, so the fourth coefficient caps this measure.
            even = missed / 2 < fourth ? missed / 2 : fourth;
        }
        double size = Math.abs(y) + Math.abs(z4);
        double allowed = allowed(slot, size);
        // A long step damps even an unstable mode, so a state that has left zero is followed roughly however small it
        // is.
        if (rates[slot] > 0 && y != 0 && ROUGHLY * size < floor) {
            allowed = Math.min(allowed, ROUGHLY * (size + absolute[slot] / tolerance) + noise[slot] + ROUNDING * floor);
        }
        return (Math.abs(FIFTH.dot(z0, z1, z2, z3, z4)) + even) / allowed;
    }

    /** The largest share of its allowance that any slot has used; NaN if a value is not a number. */
    double error() {
        raiseFloor();
        double largest = 0;
        for (int slot : controlled) {
            double error = error(slot);
            if (error <= largest) continue;
            worst = slot;
            largest = error;
            if (Double.isNaN(error)) break;
        }
        return largest;
    }

    /** Learns from the present stages how large the signals are, while the run has seen only small ones. */
    void raiseFloor() {
        if (floor >= tolerance * FLOOR * unit) return;
        for (int slot : controlled) {
            double size = Math.abs(step.end()[slot]);
            if (size < UNBOUNDED) floor = Math.max(floor, tolerance * FLOOR * Math.min(size, unit));
        }
    }

    /** Takes note of an accepted step's magnitudes, and returns a slot that has grown without bound, or -1. */
    int accept() {
        double[] end = step.end();
        for (int slot : controlled) {
            double size = Math.abs(end[slot]);
            if (size > UNBOUNDED) return slot;
            double share = tolerance * (size < unit ? size : unit);
            if (share > absolute[slot]) absolute[slot] = share;
        }
        return -1;
    }

    /** Bounds the rounding errors, which no shorter step can remove, as in a small difference of large signals. */
    void measureNoise() {
        double[] v = step.start;
        for (Equations.State state : program.net.states) noise[state.slot()] = 0;
        for (Op op : program.moving) {
            double sum = 0;
            for (int i = 0; i < op.args.length; i++) {
                int arg = op.args[i];
                sum += Math.abs(op.partial(v, i)) * (noise[arg] + ROUNDING * Math.abs(v[arg]));
            }
            noise[op.slot] = Double.isFinite(sum) ? sum : 0;
        }
        for (Equations.State state : program.net.states) noise[state.slot()] = noise[state.rate()] * step.length;
    }
}
