package org.loopsmith.engine.equations;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** The ops that integration needs, in order: those that lead to a state's rate, to a delay, or to something watched. */
public final class ContinuousProgram {
    private static final int MOST_PASSES = 20;

    public final Equations net;

    /** The ops whose values can change between events. */
    public final Op[] moving;

    /** The slots that the ops read or write, and the states. */
    public final BitSet slots = new BitSet();

    /** The slots among them that can change between events. */
    public final BitSet varying = new BitSet();

    /** The slots that are linear in the states, so that over a step each is exactly its own polynomial. */
    public final BitSet polynomial = new BitSet();

    private final Op[] ops;

    /** The moving ops, but for those that are known to depend on the time alone. */
    private final Op[] driven;

    /** The ops with a mode or a memory. */
    private final Op[] watched;

    private final boolean hasImplicit;

    public ContinuousProgram(Equations net, int[] order) {
        this.net = net;
        BitSet rates = new BitSet();
        for (Equations.State state : net.states) {
            rates.set(state.rate());
            polynomial.set(state.slot());
        }
        slots.or(rates);
        slots.or(polynomial);
        varying.or(polynomial);
        varying.set(Equations.TIME);
        markNeeded();
        List<Op> all = new ArrayList<>();
        List<Op> changing = new ArrayList<>();
        List<Op> withMemory = new ArrayList<>();
        boolean implicit = false;
        for (int slot : order) {
            Op op = net.op(slot);
            if (op == null) continue;
            // A sum of many states is cheaper to carry through a step than to redo at each sample.
            if (!rates.get(slot) && isPolynomial(op)) polynomial.set(slot);
            if (polynomial.get(slot) && op.args.length > 2) need(slot);
        }
        polynomial.and(slots);
        for (int slot : order) {
            Op op = net.op(slot);
            if (op == null || !slots.get(slot)) continue;
            for (int arg : op.args) {
                if (varying.get(arg)) varying.set(slot);
            }
            all.add(op);
            if (varying.get(slot)) changing.add(op);
            if (op.watched()) withMemory.add(op);
            implicit |= op instanceof Implicit;
        }
        ops = all.toArray(new Op[0]);
        moving = changing.toArray(new Op[0]);
        watched = withMemory.toArray(new Op[0]);
        hasImplicit = implicit;
        driven = drivenOps();
    }

    private Op[] drivenOps() {
        BitSet moved = new BitSet();
        for (Equations.State state : net.states) moved.set(state.slot());
        List<Op> found = new ArrayList<>();
        for (Op op : moving) {
            boolean moves = !op.isFunction();
            for (int arg : op.args) moves |= moved.get(arg);
            if (!moves) continue;
            moved.set(op.slot);
            found.add(op);
        }
        return found.toArray(new Op[0]);
    }

    private void markNeeded() {
        slots.set(Equations.TIME);
        slots.set(Equations.ONE);
        for (Equations.State state : net.states) {
            for (int arg : net.needs(state.rate())) need(arg);
        }
        for (History history : net.histories) need(history.input);
        for (int slot = 0; slot < net.size(); slot++) {
            if (net.op(slot) != null && net.op(slot).watched()) need(slot);
        }
    }

    private void need(int root) {
        if (slots.get(root)) return;
        Ints pending = new Ints();
        pending.add(root);
        while (pending.size() > 0) {
            int slot = pending.pop();
            if (slots.get(slot)) continue;
            slots.set(slot);
            pending.addAll(net.needs(slot));
            if (net.op(slot) instanceof Implicit implicit) pending.add(implicit.returned());
        }
    }

    private boolean isPolynomial(Op op) {
        if (!(op instanceof Linear)) return false;
        boolean anyState = false;
        for (int arg : op.args) {
            boolean steady = net.op(arg) == null && slots.get(arg);
            if (!polynomial.get(arg) && !steady) return false;
            anyState |= polynomial.get(arg);
        }
        return anyState;
    }

    /** Computes the moving slots at every stage, in the present modes. */
    public void evaluate(double[][] stages) {
        evaluate(moving, stages);
    }

    /** The same after only the states have changed. */
    public void evaluateAgain(double[][] stages) {
        evaluate(driven, stages);
    }

    private static void evaluate(Op[] some, double[][] stages) {
        double[] v0 = stages[0];
        double[] v1 = stages[1];
        double[] v2 = stages[2];
        double[] v3 = stages[3];
        double[] v4 = stages[4];
        for (Op op : some) {
            if (op instanceof Linear sum) sum.evaluate(v0, v1, v2, v3, v4);
            else op.evaluate(stages);
        }
    }

    /** Computes the moving slots at one time, in the present modes or in those that the values call for. */
    public void evaluate(double[] v, boolean free) {
        for (Op op : moving) v[op.slot] = free ? op.freeValue(v) : op.value(v);
    }

    /** Computes everything after a jump, entering the modes that it calls for. Says whether any mode changed. */
    public boolean settle(double[] v) {
        boolean anyChanged = false;
        boolean changed;
        int passes = 0;
        do {
            changed = false;
            for (Op op : ops) {
                if (op instanceof Linear sum) {
                    v[op.slot] = sum.value(v);
                } else {
                    changed |= op.settle(v);
                    v[op.slot] = op instanceof Implicit ? op.freeValue(v) : op.value(v);
                }
            }
            anyChanged |= changed;
        } while (changed && (hasImplicit || v[Equations.TIME] == 0) && ++passes < MOST_PASSES);
        remember(v);
        return anyChanged;
    }

    public void remember(double[] v) {
        for (Op op : watched) op.remember(v);
    }

    /** The first slot, in order, whose value is not finite; or -1. */
    public int firstNonFinite(double[] v) {
        for (Equations.State state : net.states) {
            if (!Double.isFinite(v[state.slot()])) return state.slot();
        }
        for (Op op : ops) {
            if (!Double.isFinite(v[op.slot])) return op.slot;
        }
        return -1;
    }
}
