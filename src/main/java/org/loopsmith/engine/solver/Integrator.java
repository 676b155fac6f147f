package org.loopsmith.engine.solver;

import java.util.BitSet;
import org.loopsmith.engine.equations.ContinuousProgram;
import org.loopsmith.engine.equations.Delay;
import org.loopsmith.engine.equations.Divergence;
import org.loopsmith.engine.equations.Equations;
import org.loopsmith.engine.equations.History;
import org.loopsmith.engine.equations.Ints;
import org.loopsmith.engine.equations.Op;
import org.loopsmith.engine.equations.Quintic;
import org.loopsmith.engine.equations.Smooth;
import org.loopsmith.engine.equations.Step;
import org.loopsmith.engine.equations.Switches;
import org.loopsmith.engine.equations.Workload;

/** Takes steps that are as long as the error, the delays and the next event allow. */
public final class Integrator {
    private static final double MOST_GROWTH = 6;
    private static final int MOST_FORCED = 1000;

    /** A step that is longer than a delay needs an iteration, and so costs as much as this many others. */
    private static final double OVERLAP_COST = 4;

    public final ErrorControl control;

    private final ContinuousProgram program;
    private final Step step;
    private final Collocation collocation;
    private final Workload steps;
    private final double until;
    private final double longest;
    private final double[] curve = new double[Quintic.SIZE];
    private final int[] carried;

    /** The length to try next, and the one to try after the next jump. */
    private double wanted;

    private double wantedAfterJump;

    private boolean restarted;
    private boolean free;
    private int forced;

    public Integrator(ContinuousProgram program, Step step, Settings settings, BitSet sampled) {
        this.program = program;
        this.step = step;
        until = settings.until();
        control = new ErrorControl(program, step, settings, sampled);
        collocation = new Collocation(program, step, control);
        steps = new Workload("steps", until);
        carried = Ints.of(program.varying);
        longest = longestStep();
        wanted = longest;
        wantedAfterJump = longest / 8;
    }

    /** Stages cannot see what happens between them, so what is driven by time alone bounds the step. */
    private double longestStep() {
        double bound = until / 16;
        BitSet timed = new BitSet();
        timed.set(Equations.TIME);
        for (Op op : program.moving) {
            if (op instanceof Smooth.Wave wave) bound = Math.min(bound, 2 / Math.abs(wave.frequency));
            if (op instanceof Smooth.Wave || op instanceof Delay) continue;
            for (int arg : op.args) {
                if (timed.get(arg)) timed.set(op.slot);
            }
            boolean opaque = op instanceof Smooth.Call || op instanceof Switches.Ruled;
            if (opaque && timed.get(op.slot)) bound = Math.min(bound, until / 300);
        }
        return bound;
    }

    /** Whether the last step had to let its modes change unlocated. */
    public boolean ranFree() {
        return free;
    }

    /** The next step starts from values that may have jumped. */
    public void restart(double[] values) {
        step.restart(values);
        restarted = true;
    }

    /** When the next jump or corner comes out of a delay. */
    public double nextArrival() {
        double first = Double.POSITIVE_INFINITY;
        for (Delay delay : collocation.delays) {
            if (delay.fixed()) first = Math.min(first, delay.nextArrival());
        }
        return first;
    }

    /** Takes one step, to {@code limit} at most, and returns the time at its end. */
    public double advance(double limit) {
        double time = step.time();
        double shortest = 4 * Step.slack(Math.max(time, 1e-6 * until));
        if (restarted) wanted = Math.min(wanted, wantedAfterJump);
        collocation.begin(restarted);
        free = false;
        boolean measured = false;
        for (int attempt = 0; ; attempt++) {
            if (steps.add()) steps.check(time, program.net.block(control.worst));
            double end = end(time, limit, shortest);
            double error = collocation.solve(end, free) ? control.error() : Double.POSITIVE_INFINITY;
            if (error > 1 && !measured && (attempt > 1 || step.number % 32 == 31)) {
                control.measureNoise();
                measured = true;
            }
            if (error <= 1) {
                forced = 0;
                return accept(end, error, attempt > 0);
            }
            if (!free && !Double.isFinite(error) && program.firstNonFinite(step.end()) >= 0) {
                // A law carried past the edge of its mode may leave a function's domain, as in sqrt(abs(x)).
                free = true;
            } else if (step.length <= 2 * shortest) {
                force(error);
                return accept(end, 1e-2, false);
            } else {
                wanted = step.length * (Double.isFinite(error) ? Math.max(0.02, 0.7 * Step.stretch(error)) : 0.3);
            }
        }
    }

    private double end(double time, double limit, double shortest) {
        double length = Math.min(wanted, longest);
        for (Delay delay : collocation.delays) {
            double lag = delay.fixed() ? delay.history.reach : step.start[delay.args[1]];
            length = delay.history.resolvable(time - lag, length);
            // What jumped now comes out after one delay.
            if (delay.fixed() && length > lag && (restarted || length < OVERLAP_COST * lag)) length = lag;
        }
        length = Math.max(length, shortest);
        double left = limit - time;
        if (left <= length + Step.slack(limit)) return limit;
        return time + (left < 3 * length ? left / Math.ceil(left / length - 1e-9) : length);
    }

    /** No step is short enough. That passes at a jump hidden in a formula, but not at a singularity. */
    private void force(double error) {
        if (!Double.isFinite(error)) {
            // The iteration has spread what is not a number everywhere; one explicit step shows where it starts.
            double[] v = step.start.clone();
            if (program.firstNonFinite(v) < 0) {
                v[Equations.TIME] += step.length;
                for (Equations.State state : program.net.states)
                    v[state.slot()] += 2 * step.length * step.start[state.rate()];
                program.evaluate(v, true);
            }
            int broken = program.firstNonFinite(v);
            if (broken >= 0) throw Divergence.of(step.time(), program.net.block(broken), v[broken]);
        }
        if (++forced > MOST_FORCED || !Double.isFinite(error)) {
            throw new Divergence(
                    step.time(), program.net.block(control.worst), "changes faster than any step can follow");
        }
    }

    private double accept(double end, double error, boolean retried) {
        int unbounded = control.accept();
        if (unbounded >= 0) throw Divergence.of(end, program.net.block(unbounded), step.end()[unbounded]);
        step.number++;

        for (int i = 0; i < program.net.histories.size(); i++) {
            History history = program.net.histories.get(i);
            history.keep(step, restarted, control.allowed(history.input), control.error(history.input));
        }
        double growth = 0.85 * Step.stretch(error);
        // Keeping the length saves factoring the matrix again.
        if (growth > 0.95 && (retried || growth < 1.1) && step.length > wanted / 2) growth = 1;
        double natural = Math.min(growth * step.length, Math.min(longest, MOST_GROWTH * wanted));
        // The error of a step that was cut very short is only rounding, and says nothing against a long one.
        wanted = error < 1e-5 ? Math.max(wanted, natural) : natural;
        if (restarted) wantedAfterJump = wanted;
        restarted = false;
        return end;
    }

    /** Moves the start to a time in the step just taken. */
    public void moveTo(double time) {
        double[] end = step.end();
        if (time >= end[Equations.TIME]) {
            for (int slot : carried) step.start[slot] = end[slot];
        } else {
            double place = Math.max(0, step.place(time));
            for (int i = 0; i < program.net.states.size(); i++) {
                int slot = program.net.states.get(i).slot();
                step.fit(slot, curve, 0);
                step.start[slot] = Quintic.at(curve, 0, place);
            }
            step.start[Equations.TIME] = Math.max(time, step.time());
            program.evaluate(step.start, free);
        }
        program.remember(step.start);
    }

    /** Copies what has moved to the array that events work on. */
    public void copyTo(double[] values) {
        for (int slot : carried) values[slot] = step.start[slot];
    }
}
