package org.loopsmith.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.loopsmith.engine.events.Recorder;
import org.loopsmith.engine.events.Samples;

/** The final value, the minimum and the maximum of each signal that a run records. */
final class Extremes implements Recorder {
    private static final List<String> KINDS = List.of(".final", ".min", ".max");

    private final Recorder next;
    private final List<Sink> sinks = new ArrayList<>();

    private static final class Sink implements Channel {
        final String name;
        final double[] figures;
        private final Channel next;
        private boolean sampled;

        Sink(String name, int width, Channel next) {
            this.name = name;
            this.next = next;
            figures = new double[3 * width];
            Arrays.fill(figures, Double.NaN);
        }

        @Override
        public void sample(double time, double[] values) {
            for (int i = 0; i < values.length; i++) note(3 * i, values[i], values[i], values[i]);
            sampled = true;
            next.sample(time, values);
        }

        @Override
        public void sample(Samples samples) {
            for (int i = 0; 3 * i < figures.length; i++)
                note(3 * i, samples.last(i), samples.least(i), samples.most(i));
            sampled = true;
            next.sample(samples);
        }

        /** A value that is not a number stays in both extremes. */
        private void note(int at, double last, double least, double most) {
            boolean fresh = !sampled || Double.isNaN(least);
            figures[at] = last;
            if (fresh || least < figures[at + 1]) figures[at + 1] = least;
            if (fresh || most > figures[at + 2]) figures[at + 2] = most;
        }
    }

    /** Passes the samples on, too. */
    Extremes(Recorder next) {
        this.next = next;
    }

    @Override
    public Channel open(String name, int width) {
        Sink sink = new Sink(name, width, next.open(name, width));
        sinks.add(sink);
        return sink;
    }

    List<String> names() {
        List<String> names = new ArrayList<>();
        for (Sink sink : sinks) {
            for (int i = 0; i < sink.figures.length; i++) {
                String signal = sink.figures.length == 3 ? sink.name : sink.name + "_" + (i / 3 + 1);
                names.add(signal + KINDS.get(i % 3));
            }
        }
        return names;
    }

    /** The figures, followed by room for some more. */
    double[] values(int more) {
        int size = more;
        for (Sink sink : sinks) size += sink.figures.length;
        double[] values = new double[size];
        int at = 0;
        for (Sink sink : sinks) {
            System.arraycopy(sink.figures, 0, values, at, sink.figures.length);
            at += sink.figures.length;
        }
        return values;
    }
}
