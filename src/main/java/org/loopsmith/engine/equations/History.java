package org.loopsmith.engine.equations;

import java.util.Arrays;
import org.loopsmith.base.Numbers;
import org.loopsmith.model.InputException;

/**
 * The past of a delayed signal: its polynomial over each step, for as long as the delay can reach back. Segments that
 * join smoothly form a piece, known by its starting time. A jump or a corner starts a new piece.
 */
public final class History {
    /** The most segments that the histories of one run may have room for together: 80 MB. */
    private static final int MOST_SEGMENTS = 1 << 20;

    private static final int START = 0;
    private static final int RATE = 1;
    private static final int PIECE = 2;
    private static final int RESOLUTION = 3;
    private static final int CURVE = 4;
    private static final int STRIDE = CURVE + Quintic.SIZE;

    /** The slot of the signal. */
    public final int input;

    /** The slot of what is taken for the signal while a step that reads its own segment is being solved. */
    public final int draft;

    /** The delay, or the longest that a variable one may be. */
    public final double reach;

    private final Equations net;
    private double[] data = new double[8 * STRIDE];

    // Offsets in data: of the last segment for good, the last that may be read, the last read, and the last searched.
    private int kept;
    private int last;
    private int cursor;
    private int searched;

    /** The segment before a join that may yet prove to be a corner; negative if there is none. */
    private int suspect = -1;

    History(Equations net, int input, int draft, double reach, double initial) {
        this.net = net;
        this.input = input;
        this.draft = draft;
        this.reach = reach;
        data[START] = -2 * reach - 1;
        data[PIECE] = data[START];
        data[RESOLUTION] = Double.POSITIVE_INFINITY;
        data[CURVE] = initial;
    }

    /** The piece in which a time lies, as seen from a later one. A piece that starts within rounding counts. */
    double pieceAt(double time, double now) {
        return data[seek(time + 2 * Step.slack(now)) + PIECE];
    }

    /** Sets a slot to the signal one delay before each tick of a batch, in the piece where that lies. */
    void delay(SampleBatch batch, int slot) {
        double margin = 4 * Step.slack(batch.time(batch.count()));
        for (int k = 0; k < batch.count(); ) {
            double time = batch.time(k);
            int at = seek(time - reach);
            int next = at < last ? batch.countBefore(data[at + STRIDE + START] + reach - margin) : batch.count();
            if (next > k) batch.set(slot, k, next, data, at + CURVE, reach, data[at + START], data[at + RATE]);
            else batch.of(slot)[k] = at(time - reach, pieceAt(time - reach, time));
            k = Math.max(next, k + 1);
        }
    }

    /** Sets a slot to the signal one delay before each stage of a step, as one piece has it. */
    void delay(double[][] stages, double piece, int slot) {
        int at = segment(stages[0][Equations.TIME] - reach, piece);
        for (double[] v : stages) {
            double time = v[Equations.TIME] - reach;
            while (at < last && data[at + STRIDE + START] <= time && data[at + STRIDE + PIECE] <= piece) at += STRIDE;
            v[slot] = on(at, time);
        }
    }

    /** The signal at a time, as one piece has it, carried on past that piece's ends. */
    double at(double time, double piece) {
        return on(segment(time, piece), time);
    }

    private int segment(double time, double piece) {
        int at = seek(time);
        while (at > 0 && data[at + PIECE] > piece) at -= STRIDE;
        while (at < last && data[at + PIECE] < piece) at += STRIDE;
        return at;
    }

    /** When the piece after this one starts. The piece asked about must never go back. */
    double nextPiece(double piece) {
        while (searched < kept && data[searched + PIECE] <= piece) searched += STRIDE;
        return data[searched + PIECE] > piece ? data[searched + PIECE] : Double.POSITIVE_INFINITY;
    }

    /** The longest stretch from a time, up to {@code length}, whose stages cannot miss a detail of the signal. */
    public double resolvable(double time, double length) {
        double longest = length;
        for (int at = seek(time); at <= kept && data[at + START] < time + longest; at += STRIDE) {
            if (at < kept && data[at + STRIDE + START] <= time + 1e-3 * data[at + RESOLUTION]) continue;
            longest = Math.min(longest, Math.max(data[at + RESOLUTION], data[at + START] - time));
        }
        return longest;
    }

    /** Puts a slot's polynomial after the kept segments, until the next sketch or {@link #forgetSketch}. */
    public void sketch(Step step, int slot) {
        if (kept + 2 * STRIDE > data.length) makeRoom(step.time());
        last = kept + STRIDE;
        data[last + START] = step.time();
        data[last + RATE] = 1 / step.length;
        data[last + PIECE] = data[kept + PIECE];
        step.fit(slot, data, last + CURVE);
    }

    public void forgetSketch() {
        last = kept;
        cursor = Math.min(cursor, last);
    }

    /**
     * Keeps the signal over an accepted step.
     *
     * @param restarted whether the step starts where something jumped
     * @param allowed the error that the signal may have
     * @param error the share of that which this step has used
     */
    public void keep(Step step, boolean restarted, double allowed, double error) {
        sketch(step, input);
        // A step that reads this one may be about as long as this signal would have let this one be.
        data[last + RESOLUTION] =
                error > 1e-4 ? 1.2 * step.length * Step.stretch(Math.min(error, 1)) : Double.POSITIVE_INFINITY;
        if (restarted) suspect = kept;
        kept = last;
        if (suspect >= 0) examineJoin(step, allowed);
    }

    /**
     * Starts a new piece at the join after the suspect segment, unless that segment, carried on, still agrees with the
     * signal as well as its own error lets it. Steps after a jump may be too short to tell, so several may be asked.
     */
    private void examineJoin(Step step, double allowed) {
        int first = suspect + STRIDE;
        double join = data[first + START];
        double end = step.time() + step.length;
        double farthest = join + 1 / data[suspect + RATE] / 4;
        double ahead = Math.min(end, farthest);
        boolean stillAhead = first == last || end <= join + reach + Step.slack(end);
        boolean smooth = Math.abs(on(suspect, join) - data[first + CURVE]) <= 1e-3 * allowed
                && Math.abs(on(suspect, ahead) - on(last, ahead)) <= 2 * allowed;
        if (stillAhead && !smooth) {
            for (int at = first; at <= last; at += STRIDE) data[at + PIECE] = join;
            searched = Math.min(searched, suspect);
        }
        if (!stillAhead || !smooth || end >= farthest) suspect = -1;
    }

    private double on(int segment, double time) {
        return Quintic.at(data, segment + CURVE, (time - data[segment + START]) * data[segment + RATE]);
    }

    private int seek(double time) {
        int at = cursor;
        while (at < last && data[at + STRIDE + START] <= time) at += STRIDE;
        while (at > 0 && data[at + START] > time) at -= STRIDE;
        cursor = at;
        return at;
    }

    /** Drops what the delay can no longer reach, and grows if that frees less than half. */
    private void makeRoom(double now) {
        int stale = Math.max(0, Math.min(seek(now - reach), kept) - STRIDE);
        System.arraycopy(data, stale, data, 0, data.length - stale);
        kept -= stale;
        suspect = Math.max(-1, suspect - stale);
        searched = Math.max(0, searched - stale);
        cursor = 0;
        if (2 * stale >= data.length) return;
        net.segments += data.length / STRIDE;
        if (net.segments > MOST_SEGMENTS) {
            throw new InputException(net.block(draft) + ": at t = " + Numbers.brief(now) + " the delays hold over "
                    + MOST_SEGMENTS / 2 + " steps; the delayed signal changes too fast for so long a delay");
        }
        data = Arrays.copyOf(data, 2 * data.length);
    }
}
