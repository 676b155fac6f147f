package org.loopsmith.engine.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.loopsmith.engine.equations.ContinuousProgram;
import org.loopsmith.engine.equations.Delay;
import org.loopsmith.engine.equations.Equations;
import org.loopsmith.engine.equations.History;
import org.loopsmith.engine.equations.Ints;
import org.loopsmith.engine.equations.Linear;
import org.loopsmith.engine.equations.Op;
import org.loopsmith.engine.equations.Radau;
import org.loopsmith.engine.equations.Step;

/**
 * The linearised equations of a step, one system for each eigenvalue m of the method, with s = m / length:
 *
 * <pre>
 * a state:   s dx - d(rate) = residual
 * any op:    dy - sum of partial * d(argument) = 0
 * a draft:   d(draft) - d(input) = residual
 * a delay:   dy - exp(-s delay) d(draft) = 0
 * </pre>
 *
 * The last two are only for a step that is longer than a delay, and so reads its own draft of the delayed signal.
 * Signals stay unknowns beside the states, so the matrix is as sparse as the diagram, and a step costs O(states).
 */
final class NewtonMatrix {
    private static final int WIDTH = SparseLu.WIDTH;

    /** Right-hand sides, and then solutions. */
    final double[] vector;

    /** Whether the matrix is exact in each mode, so that one solution finishes a step within the delays. */
    final boolean affine;

    private final Equations net;
    private final SparseLu lu;

    /** For each slot, its row, or -1. */
    private final int[] rows;

    private final Op[] nonlinear;
    private final Delay[] delays;
    private final int[] stateEntries;

    /** The entries that never change, and those with the present partial derivatives added. */
    private final double[] constant;

    private double[] linearised;
    private double[] spare;
    private boolean stale = true;
    private double factoredFor = Double.NaN;

    /**
     * Lays out the equations.
     *
     * @param overlapping whether it is for steps that are longer than a delay; if not, the delays cut the diagram's loops
     */
    NewtonMatrix(ContinuousProgram program, boolean overlapping) {
        net = program.net;
        int[][] needs = dependencies(program, overlapping);
        int[] slots = pivotOrder(needs);
        rows = new int[net.size()];
        Arrays.fill(rows, -1);
        for (int i = 0; i < slots.length; i++) rows[slots[i]] = i;
        int[][] pattern = new int[slots.length][];
        for (int i = 0; i < slots.length; i++) {
            pattern[i] = needs[slots[i]];
            for (int k = 0; k < pattern[i].length; k++) pattern[i][k] = rows[pattern[i][k]];
        }
        lu = new SparseLu(pattern);
        vector = new double[WIDTH * slots.length];
        constant = new double[lu.size()];
        linearised = new double[lu.size()];
        spare = new double[lu.size()];
        List<Op> changing = new ArrayList<>();
        List<Delay> lags = new ArrayList<>();
        for (Op op : program.moving) {
            if (rows[op.slot] < 0) continue;
            constant[entry(op.slot, op.slot)] = 1;
            if (op instanceof Linear) subtract(constant, op.slot, op, null);
            else if (!(op instanceof Delay delay && delay.fixed())) changing.add(op);
            if (overlapping && op instanceof Delay delay) lags.add(delay);
        }
        nonlinear = changing.toArray(new Op[0]);
        delays = lags.toArray(new Delay[0]);
        stateEntries = addUnknowns();
        affine = allAffine(nonlinear);
    }

    /** For each slot that has a row, the slots in that row; else null. Left out is what no unknown moves or reads. */
    private int[][] dependencies(ContinuousProgram program, boolean overlapping) {
        BitSet moved = new BitSet();
        int[][] reads = new int[net.size()][];
        Ints pending = new Ints();
        for (Equations.State state : net.states) {
            moved.set(state.slot());
            reads[state.slot()] = net.needs(state.rate());
            pending.add(state.slot());
        }
        for (Op op : program.moving) {
            reads[op.slot] = op.args;
            if (overlapping && op instanceof Delay delay) {
                int draft = delay.history.draft;
                moved.set(draft);
                reads[draft] = new int[] {delay.history.input};
                reads[op.slot] = Ints.concat(new int[][] {op.args, {draft}});
                pending.add(draft);
            }
            for (int arg : reads[op.slot]) {
                if (moved.get(arg)) moved.set(op.slot);
            }
        }
        int[][] needs = new int[net.size()][];
        while (pending.size() > 0) {
            int slot = pending.pop();
            if (needs[slot] != null) continue;
            Ints row = new Ints();
            for (int arg : reads[slot]) {
                if (moved.get(arg) && arg != slot) row.add(arg);
            }
            needs[slot] = row.toArray();
            pending.addAll(needs[slot]);
        }
        return needs;
    }

    /**
     * First come the slots that no later one reads, which need no elimination. Markowitz's rule, applied once, orders
     * the rest: first those whose elimination fills in least.
     */
    private static int[] pivotOrder(int[][] needs) {
        int[] readers = new int[needs.length];
        int count = 0;
        for (int[] row : needs) {
            if (row == null) continue;
            count++;
            for (int slot : row) readers[slot]++;
        }
        Ints order = new Ints();
        for (int slot = 0; slot < needs.length; slot++) {
            if (needs[slot] != null && readers[slot] == 0) order.add(slot);
        }
        for (int i = 0; i < order.size(); i++) {
            for (int slot : needs[order.get(i)]) {
                if (--readers[slot] == 0) order.add(slot);
            }
        }
        long[] keys = new long[count - order.size()];
        for (int slot = 0, i = 0; slot < needs.length; slot++) {
            if (readers[slot] > 0) keys[i++] = (((long) needs[slot].length * readers[slot]) << 24) + slot;
        }
        Arrays.sort(keys);
        for (long key : keys) order.add((int) (key & 0xFFFFFF));
        return order.toArray();
    }

    private int[] addUnknowns() {
        int[] diagonals = new int[net.states.size()];
        for (int i = 0; i < diagonals.length; i++) {
            Equations.State state = net.states.get(i);
            diagonals[i] = WIDTH * entry(state.slot(), state.slot());
            subtract(constant, state.slot(), net.op(state.rate()), null);
        }
        for (History history : net.histories) {
            if (rows[history.draft] < 0) continue;
            constant[entry(history.draft, history.draft)] = 1;
            if (rows[history.input] >= 0) constant[entry(history.draft, history.input)] = -1;
        }
        return diagonals;
    }

    private int entry(int rowSlot, int columnSlot) {
        return lu.entry(rows[rowSlot], rows[columnSlot]);
    }

    private void subtract(double[] entries, int rowSlot, Op op, double[] v) {
        for (int i = 0; i < op.args.length; i++) {
            if (rows[op.args[i]] >= 0) entries[entry(rowSlot, op.args[i])] -= op.partial(v, i);
        }
    }

    /** Where a state's or a draft's five numbers are in {@link #vector}. */
    int offset(int slot) {
        return WIDTH * rows[slot];
    }

    private static boolean allAffine(Op[] ops) {
        for (Op op : ops) {
            if (!op.affine()) return false;
        }
        return true;
    }

    /** Notes that a step begins. If the partial derivatives may have changed, the next solution takes them anew. */
    void begin(boolean restarted) {
        stale |= nonlinear.length > 0 && (restarted || !affine);
    }

    private void linearise(double[] v) {
        stale = false;
        double[] fresh = spare;
        System.arraycopy(constant, 0, fresh, 0, constant.length);
        for (Op op : nonlinear) subtract(fresh, op.slot, op, v);
        if (!Arrays.equals(fresh, linearised)) factoredFor = Double.NaN;
        spare = linearised;
        linearised = fresh;
    }

    /** Solves for {@link #vector}, factoring first unless nothing has changed. */
    void solve(Step step) {
        if (stale) linearise(step.start);
        if (!(Math.abs(step.length - factoredFor) <= 1e-11 * step.length)) factor(step);
        lu.solve(vector);
    }

    private void factor(Step step) {
        factoredFor = step.length;
        double[] a = lu.entries;
        for (int e = 0, at = 0; e < linearised.length; e++, at += WIDTH) {
            a[at] = linearised[e];
            a[at + 1] = linearised[e];
            a[at + 2] = 0;
            a[at + 3] = linearised[e];
            a[at + 4] = 0;
        }
        double[] m = Radau.EIGENVALUES;
        double pace = 1 / step.length;
        for (int at : stateEntries) {
            for (int k = 0; k < WIDTH; k++) a[at + k] += m[k] * pace;
        }
        for (Delay delay : delays) {
            double lag = (delay.fixed() ? delay.history.reach : step.start[delay.args[1]]) * pace;
            if (lag > 0.9) continue;
            int at = WIDTH * entry(delay.slot, delay.history.draft);
            a[at] = -Math.exp(-m[0] * lag);
            for (int k = 1; k < WIDTH; k += 2) {
                a[at + k] = -Math.exp(-m[k] * lag) * Math.cos(m[k + 1] * lag);
                a[at + k + 1] = Math.exp(-m[k] * lag) * Math.sin(m[k + 1] * lag);
            }
        }
        lu.factor();
    }
}
