package org.loopsmith.engine.events;

import java.util.function.DoubleToIntFunction;
import org.loopsmith.base.Numbers;
import org.loopsmith.engine.equations.Divergence;
import org.loopsmith.engine.equations.Equations;
import org.loopsmith.engine.equations.SampleBatch;

/** The kinds of {@link EventBlock}, other than {@link ProcedureBlock}. */
public final class EventBlocks {
    private EventBlocks() {}

    /** Passes an event on to the branch that its input chooses. */
    public static final class Router extends EventBlock {
        private final DoubleToIntFunction choice;
        private final int[] branches;

        public Router(Connections connections, DoubleToIntFunction choice) {
            super(connections);
            this.choice = choice;
            branches = new int[connections.node().ports().eventOutputs()];
            for (int i = 0; i < branches.length; i++) branches[i] = connections.firstPort() + i;
        }

        @Override
        boolean feedthrough() {
            return true;
        }

        @Override
        int[] branches() {
            return branches;
        }

        @Override
        void start(double[] v) {
            if (connections.activeAtStart()) output(v);
        }

        @Override
        void output(double[] v) {
            int branch = choice.applyAsInt(v[connections.inputs()[0]]);
            if (branch >= 0 && branch < branches.length) state.fire(branches[branch]);
        }
    }

    /** Copies its input at each event, and so gives 0 until the first. */
    public static final class Waiting extends EventBlock {
        private final double[] values;

        public Waiting(Connections connections) {
            super(connections);
            values = new double[connections.inputs().length];
        }

        @Override
        boolean feedthrough() {
            return true;
        }

        @Override
        boolean updates() {
            return false;
        }

        @Override
        void output(double[] v) {
            read(v, values);
            for (int i = 0; i < values.length; i++) v[connections.outputs()[i]] = values[i];
        }
    }

    /** Sets continuous states to its inputs. */
    public static final class Setter extends EventBlock {
        private final double[] values;

        public Setter(Connections connections) {
            super(connections);
            values = new double[connections.inputs().length];
        }

        @Override
        void update(double[] v) {
            read(v, values);
            for (int i = 0; i < values.length; i++) v[connections.outputs()[i]] = values[i];
        }
    }

    /** Streams samples of its inputs, or of which of its event inputs fired. */
    public static final class Sampler extends EventBlock {
        private final Recorder.Channel channel;
        private final double[] sample;
        private final Samples samples;

        private final boolean oncePerTime;
        private double lastTime = -1;

        public Sampler(Connections connections, String name, Recorder recorder, boolean oncePerTime) {
            super(connections);
            this.oncePerTime = oncePerTime;
            int signals = connections.inputs().length;
            sample = new double
                    [signals > 0 ? signals : connections.node().ports().eventInputs()];
            samples = new Samples(connections.inputs());
            channel = recorder.open(name, sample.length);
        }

        @Override
        void update(double[] v) {
            if (oncePerTime && v[Equations.TIME] == lastTime) return;
            lastTime = v[Equations.TIME];
            int[] inputs = connections.inputs();
            if (inputs.length == 0) {
                for (int i = 0; i < sample.length; i++)
                    sample[i] = state.anyFired(connections.triggers()[i]) ? 1 : 0;
            } else {
                for (int i = 0; i < sample.length; i++) {
                    sample[i] = v[inputs[i]];
                    if (!(Math.abs(sample[i]) < Divergence.HUGE) && !state.outOfRange) warn(sample[i]);
                }
            }
            channel.sample(v[Equations.TIME], sample);
        }

        /** Takes a batch of its inputs, and says whether it can record that whole, with nothing to warn of. */
        boolean accepts(SampleBatch batch) {
            boolean inRange = samples.take(batch) < Divergence.HUGE;
            return (inRange || state.outOfRange) && !(oncePerTime && batch.time(0) == lastTime);
        }

        /** Records the batch that it has accepted. */
        void update(SampleBatch batch) {
            lastTime = batch.time(batch.count() - 1);
            channel.sample(samples);
        }

        /** The text is the same for any run of a diagram, so a sweep can count the runs that give it. */
        private void warn(double value) {
            state.outOfRange = true;
            String finding = Double.isFinite(value)
                    ? "values past " + Numbers.brief(Divergence.HUGE) + ", so the diagram seems unstable"
                    : "a value that is infinite or not a number";
            state.warnings.add(connections.node().block() + " records " + finding);
        }
    }
}
