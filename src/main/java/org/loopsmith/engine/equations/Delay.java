package org.loopsmith.engine.equations;

/** Reads a {@link History}. Its mode is the piece that it reads, so a jump arrives as a change of mode. */
public final class Delay extends Switch {
    public final History history;

    /** Its arguments are the time and, if the delay is variable, the delay. */
    public Delay(History history, int... args) {
        super(args);
        this.history = history;
    }

    public boolean fixed() {
        return args.length == 1;
    }

    /** When the next jump or corner comes out of a fixed delay. */
    public double nextArrival() {
        return history.nextPiece(mode) + history.reach;
    }

    @Override
    public double choose(double[] inputs) {
        return history.pieceAt(source(inputs), inputs[0]);
    }

    @Override
    public double law(double inMode, double[] inputs) {
        return history.at(source(inputs), inMode);
    }

    @Override
    public double value(double[] v) {
        return fixed() ? history.at(v[Equations.TIME] - history.reach, mode) : super.value(v);
    }

    @Override
    void evaluate(double[][] stages) {
        if (fixed()) history.delay(stages, mode, slot);
        else super.evaluate(stages);
    }

    @Override
    public void freeValues(SampleBatch batch, double[] v) {
        if (fixed()) history.delay(batch, slot);
        else super.freeValues(batch, v);
    }

    @Override
    public boolean watched() {
        return false;
    }

    @Override
    public boolean isFunction() {
        return true;
    }

    @Override
    public boolean affine() {
        return fixed();
    }

    private double source(double[] inputs) {
        return inputs[0] - (fixed() ? history.reach : inputs[1]);
    }
}
