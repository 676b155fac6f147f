package org.loopsmith.engine.events;

import java.util.Arrays;
import java.util.BitSet;
import org.loopsmith.engine.equations.Equations;
import org.loopsmith.engine.equations.Ints;
import org.loopsmith.engine.equations.Linear;
import org.loopsmith.engine.equations.Op;
import org.loopsmith.engine.equations.Quintic;
import org.loopsmith.engine.equations.SampleBatch;
import org.loopsmith.engine.equations.Step;

/** What one event does: the ops and the event blocks that it reaches or needs, in data-flow order. */
public final class EventPlan {
    /** The slots that are read off the step's polynomials, when the event falls inside a step. */
    private final int[] sampled;

    private final double[] curves;

    /** At each place, an op, or else an event block. */
    private final Op[] ops;

    private final EventBlock[] blockAt;
    private final EventBlock[] eventBlocks;

    /** The outputs that it sets and that integration reads. */
    private final int[] held;

    private final double[] heldBefore;
    private long fittedFor = -1;

    /** Whether it does nothing but record signals, so that it can run for many times at once. */
    final boolean onlyRecords;

    /** The slots that it reads and that stand still during a step; null until a batch needs them. */
    private int[] steady;

    EventPlan(int[] sampled, Op[] ops, EventBlock[] blockAt, EventBlock[] eventBlocks, int[] held) {
        this.held = held;
        heldBefore = new double[held.length];
        this.sampled = sampled;
        this.ops = ops;
        this.blockAt = blockAt;
        this.eventBlocks = eventBlocks;
        curves = new double[Quintic.SIZE * sampled.length];
        boolean records = true;
        for (Op op : ops) records &= op != null && op.isFunction();
        for (EventBlock block : eventBlocks)
            records &= block instanceof EventBlocks.Sampler && block.connections.inputs().length > 0;
        onlyRecords = records;
    }

    private void fit(Step step) {
        if (fittedFor == step.number) return;
        for (int i = 0; i < sampled.length; i++) step.fit(sampled[i], curves, Quintic.SIZE * i);
        fittedFor = step.number;
    }

    private void sample(Step step, double[] v) {
        fit(step);
        double place = step.place(v[Equations.TIME]);
        for (int i = 0; i < sampled.length; i++) v[sampled[i]] = Quintic.at(curves, Quintic.SIZE * i, place);
    }

    /** Runs inside a step, or between steps for null, and says whether an output that integration reads has changed. */
    public boolean run(double[] v, Step step) {
        if (step != null && sampled.length > 0) sample(step, v);
        for (int i = 0; i < held.length; i++) heldBefore[i] = v[held[i]];
        for (int i = 0; i < ops.length; i++) {
            Op op = ops[i];
            if (op instanceof Linear sum) v[op.slot] = sum.value(v);
            else if (op != null) v[op.slot] = op.freeValue(v);
            else if (blockAt[i].state.anyFired(blockAt[i].triggers)) blockAt[i].output(v);
        }
        for (EventBlock eventBlock : eventBlocks) {
            if (eventBlock.state.anyFired(eventBlock.triggers)) eventBlock.update(v);
        }
        for (int i = 0; i < held.length; i++) {
            if (heldBefore[i] != v[held[i]]) return true;
        }
        return false;
    }

    /** Runs at each tick of a batch. Records nothing, and returns false, if a sink must take them one by one. */
    boolean run(SampleBatch batch, double[] v, Step step) {
        if (steady == null) steady = steadySlots();
        int count = batch.count();
        for (int slot : steady) Arrays.fill(batch.of(slot), 0, count, v[slot]);
        fit(step);
        for (int i = 0; i < sampled.length; i++)
            batch.set(sampled[i], 0, count, curves, Quintic.SIZE * i, 0, step.time(), 1 / step.length);
        for (Op op : ops) op.freeValues(batch, v);
        for (EventBlock block : eventBlocks) {
            if (!((EventBlocks.Sampler) block).accepts(batch)) return false;
        }
        for (EventBlock block : eventBlocks) {
            if (block.state.anyFired(block.triggers)) ((EventBlocks.Sampler) block).update(batch);
        }
        return true;
    }

    private int[] steadySlots() {
        BitSet read = new BitSet();
        for (EventBlock block : eventBlocks) {
            for (int slot : block.connections.inputs()) read.set(slot);
        }
        for (Op op : ops) {
            for (int slot : op.args) read.set(slot);
        }
        for (Op op : ops) read.clear(op.slot);
        for (int slot : sampled) read.clear(slot);
        read.clear(Equations.TIME);
        return Ints.of(read);
    }

    /** Runs as the start of the run, in two passes as in Xcos. In the first, the late slots still give zero. */
    public void start(double[] v, BitSet late) {
        for (int i = 0; i < ops.length; i++) {
            if (ops[i] != null) v[ops[i].slot] = late.get(ops[i].slot) ? 0 : ops[i].freeValue(v);
            else blockAt[i].prepare(v);
        }
        for (int i = 0; i < ops.length; i++) {
            if (ops[i] != null) v[ops[i].slot] = ops[i].freeValue(v);
            else blockAt[i].start(v);
        }
    }
}
