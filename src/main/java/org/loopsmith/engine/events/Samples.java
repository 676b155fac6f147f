package org.loopsmith.engine.events;

import org.loopsmith.engine.equations.SampleBatch;

/** Successive samples of one sink. They hold only until the channel that is given them returns. */
public final class Samples {
    private final int[] slots;
    private final double[][] signals;
    private final double[] least;
    private final double[] most;
    private final double[] values;
    private SampleBatch batch;

    Samples(int[] slots) {
        this.slots = slots;
        signals = new double[slots.length][];
        least = new double[slots.length];
        most = new double[slots.length];
        values = new double[slots.length];
    }

    /** Takes the sink's signals from a batch, and returns their largest magnitude; NaN if one is not a number. */
    double take(SampleBatch from) {
        batch = from;
        double largest = 0;
        for (int i = 0; i < slots.length; i++) {
            double[] signal = batch.of(slots[i]);
            double low = signal[0];
            double high = low;
            for (int k = 1; k < batch.count(); k++) {
                double value = signal[k];
                if (value > high) high = value;
                else if (value < low || Double.isNaN(value)) low = value;
            }
            signals[i] = signal;
            least[i] = low;
            most[i] = Double.isNaN(low) ? low : high;
            largest = Math.max(largest, Math.max(-low, high));
        }
        return largest;
    }

    public double least(int signal) {
        return least[signal];
    }

    public double most(int signal) {
        return most[signal];
    }

    public double last(int signal) {
        return signals[signal][batch.count() - 1];
    }

    void sendEach(Recorder.Channel channel) {
        for (int k = 0; k < batch.count(); k++) {
            for (int i = 0; i < values.length; i++) values[i] = signals[i][k];
            channel.sample(batch.time(k), values);
        }
    }
}
