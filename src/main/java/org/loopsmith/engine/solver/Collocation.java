package org.loopsmith.engine.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.loopsmith.engine.equations.ContinuousProgram;
import org.loopsmith.engine.equations.Delay;
import org.loopsmith.engine.equations.Equations;
import org.loopsmith.engine.equations.Op;
import org.loopsmith.engine.equations.Radau;
import org.loopsmith.engine.equations.Step;

/** Solves the equations of one step by Newton's method. For a diagram that is linear in each mode, one solution is exact. */
final class Collocation {
    private static final int MOST_ITERATIONS = 24;

    /** The share of a slot's allowed error that the iteration may leave. Unlike that error, it adds up over steps. */
    private static final double CONVERGED = 2e-4;

    private static final Radau.Rows SLOPES = Radau.Rows.of(Radau.SLOPES);
    private static final Radau.Rows TO_MODES = Radau.Rows.of(Radau.TO_MODES);
    private static final Radau.Rows FROM_MODES = Radau.Rows.of(Radau.FROM_MODES);

    /** The delays that integration reads. */
    final Delay[] delays;

    private final ContinuousProgram program;
    private final Step step;
    private final ErrorControl control;

    /** The matrix for steps within the delays, the one for longer steps (null until needed), and the one in use. */
    private final NewtonMatrix within;

    private NewtonMatrix beyond;
    private NewtonMatrix matrix;

    /** The states and then the drafts; and the slot that each must agree with. */
    private final int[] unknowns;

    private final int[] sources;
    private final int states;

    /** For each unknown, the error that it may have. */
    private final double[] scales;

    private final Broyden broyden;

    /** A step longer than this reads its own segment of a history. */
    private final double shortestDelay;

    Collocation(ContinuousProgram program, Step step, ErrorControl control) {
        this.program = program;
        this.step = step;
        this.control = control;
        within = new NewtonMatrix(program, false);
        List<Delay> read = new ArrayList<>();
        double shortest = Double.POSITIVE_INFINITY;
        for (Op op : program.moving) {
            if (!(op instanceof Delay delay)) continue;
            read.add(delay);
            shortest = Math.min(shortest, delay.fixed() ? delay.history.reach : 0);
        }
        delays = read.toArray(new Delay[0]);
        shortestDelay = shortest;
        states = program.net.states.size();
        unknowns = new int[states + delays.length];
        sources = new int[unknowns.length];
        scales = new double[unknowns.length];
        broyden = new Broyden(MOST_ITERATIONS, Radau.STAGES * unknowns.length);
        for (int i = 0; i < unknowns.length; i++) {
            unknowns[i] = i < states ? program.net.states.get(i).slot() : delays[i - states].history.draft;
            sources[i] = i < states ? program.net.states.get(i).rate() : delays[i - states].history.input;
        }
    }

    /** Prepares for steps from the present start. */
    void begin(boolean restarted) {
        within.begin(restarted);
        if (beyond != null) beyond.begin(restarted);
    }

    /**
     * Fills the stages of the step that ends at a time, and says whether the iteration converged.
     *
     * @param free whether each stage takes the modes that its values call for
     */
    boolean solve(double end, boolean free) {
        step.length = end - step.time();
        for (int i = states; i < unknowns.length; i++) step.start[unknowns[i]] = step.start[sources[i]];
        for (int k = 0; k < Radau.STAGES; k++) {
            double[] stage = step.stages[k];
            stage[Equations.TIME] = step.time() + Radau.NODES[k] * step.length;
            for (int slot : unknowns) stage[slot] = step.start[slot];
        }
        step.end()[Equations.TIME] = end;
        boolean overlaps = step.length > shortestDelay + Step.slack(end);
        if (overlaps && beyond == null) beyond = new NewtonMatrix(program, true);
        matrix = overlaps ? beyond : within;
        int count = overlaps ? unknowns.length : states;
        if (overlaps || free) evaluate(overlaps, free);
        else program.evaluate(step.stages);
        if (count == 0) return true;
        firstResiduals(count);
        correct(count);
        evaluate(overlaps, free);
        return (matrix.affine && !overlaps && !free) || iterate(count, overlaps, free);
    }

    /** Goes on from the first correction. */
    private boolean iterate(int count, boolean overlaps, boolean free) {
        control.raiseFloor();
        for (int i = 0; i < count; i++) scales[i] = control.allowed(i < states ? unknowns[i] : sources[i]);
        broyden.reset(Radau.STAGES * count);
        double least = Double.POSITIVE_INFINITY;
        int stalled = 0;
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            if (residuals(count) <= CONVERGED) return true;
            double change = refine(count);
            evaluate(overlaps, free);
            if (change <= CONVERGED) return true;
            stalled = change < 0.5 * least ? 0 : stalled + 1;
            // An iteration that stalls below the allowed error has reached the rounding noise.
            if (stalled > (overlaps ? 5 : 1) || Double.isNaN(change)) return change < 0.1;
            least = Math.min(least, change);
        }
        return false;
    }

    private void evaluate(boolean overlaps, boolean free) {
        if (!overlaps && !free) {
            program.evaluateAgain(step.stages);
            return;
        }
        if (overlaps) {
            for (Delay delay : delays) delay.history.sketch(step, delay.history.draft);
        }
        if (!free) program.evaluate(step.stages);
        else for (double[] stage : step.stages) program.evaluate(stage, true);
        if (overlaps) {
            for (Delay delay : delays) delay.history.forgetSketch();
        }
    }

    /** The residuals while every unknown still has its starting value. */
    private void firstResiduals(int count) {
        Arrays.fill(matrix.vector, 0);
        double[][] v = step.stages;
        for (int i = 0; i < count; i++) {
            int f = sources[i];
            double y = i < states ? 0 : step.start[f];
            toModes(matrix.offset(unknowns[i]), v[0][f] - y, v[1][f] - y, v[2][f] - y, v[3][f] - y, v[4][f] - y);
        }
    }

    /** Sets up the next correction, and returns the largest residual as a share of its slot's allowed error. */
    private double residuals(int count) {
        Arrays.fill(matrix.vector, 0);
        double[][] v = step.stages;
        double[] r = matrix.vector;
        double pace = 1 / step.length;
        double largest = 0;
        for (int i = 0; i < count; i++) {
            int x = unknowns[i];
            int at = matrix.offset(unknowns[i]);
            double y = step.start[x];
            double size = 0;
            if (i < states) SLOPES.times(v[0][x] - y, v[1][x] - y, v[2][x] - y, v[3][x] - y, v[4][x] - y, r, at);
            for (int k = 0; k < Radau.STAGES; k++) {
                r[at + k] = v[k][sources[i]] - (i < states ? pace * r[at + k] : v[k][x]);
                size += Math.abs(r[at + k]);
            }
            largest = Math.max(largest, (i < states ? size * step.length : size) / (Radau.STAGES * scales[i]));
            toModes(at, r[at], r[at + 1], r[at + 2], r[at + 3], r[at + 4]);
        }
        return largest;
    }

    private void toModes(int at, double r0, double r1, double r2, double r3, double r4) {
        TO_MODES.times(r0, r1, r2, r3, r4, matrix.vector, at);
    }

    private void correct(int count) {
        matrix.solve(step);
        double[] w = matrix.vector;
        double[] v0 = step.stages[0];
        double[] v1 = step.stages[1];
        double[] v2 = step.stages[2];
        double[] v3 = step.stages[3];
        double[] v4 = step.stages[4];
        for (int i = 0; i < count; i++) {
            int at = matrix.offset(unknowns[i]);
            int x = unknowns[i];
            FROM_MODES.times(w[at], w[at + 1], w[at + 2], w[at + 3], w[at + 4], w, at);
            v0[x] += w[at];
            v1[x] += w[at + 1];
            v2[x] += w[at + 2];
            v3[x] += w[at + 3];
            v4[x] += w[at + 4];
        }
    }

    /** Makes a further correction, and returns its size as a share of the allowed error. */
    private double refine(int count) {
        matrix.solve(step);
        double[] w = matrix.vector;
        double[] z = broyden.next();
        for (int i = 0, j = 0; i < count; i++) {
            int at = matrix.offset(unknowns[i]);
            double weight = 1 / scales[i];
            FROM_MODES.times(w[at], w[at + 1], w[at + 2], w[at + 3], w[at + 4], z, j);
            for (int k = 0; k < Radau.STAGES; k++) z[j++] *= weight;
        }
        broyden.improve();
        double largest = 0;
        for (int i = 0, j = 0; i < count; i++) {
            double size = 0;
            for (double[] stage : step.stages) {
                stage[unknowns[i]] += z[j] * scales[i];
                size += Math.abs(z[j++]);
            }
            largest = Math.max(largest, size);
        }
        return largest / Radau.STAGES;
    }
}
