package org.loopsmith.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.DoubleUnaryOperator;
import java.util.function.ToIntFunction;
import org.junit.jupiter.api.Test;
import org.loopsmith.blocks.primitive.DeadTime;
import org.loopsmith.blocks.primitive.Formula;
import org.loopsmith.blocks.primitive.Piecewise;
import org.loopsmith.blocks.primitive.Product;
import org.loopsmith.blocks.primitive.Saturation;
import org.loopsmith.blocks.primitive.Sine;
import org.loopsmith.blocks.primitive.Time;
import org.loopsmith.blocks.primitive.WeightedSum;

/** The ticks of a lone clock are recorded many at a time. Those of two like clocks alternate, and are recorded singly. */
class SamplingTest {
    private static final double PERIOD = 1.0 / 1024;

    @Test
    void aJumpComesOutOfADelayAtItsTick() {
        check(
                rig -> rig.add(
                        new DeadTime(0.5, 7),
                        rig.add(WeightedSum.of(1, 1), rig.constant(2), rig.add(Rig.lag(1, 1), rig.constant(1)))),
                t -> t < 0.5 ? 7 : 3 - Math.exp(0.5 - t));
    }

    @Test
    void aSaturationOfAWaveAndAHeldValueIsFollowed() {
        check(
                rig -> rig.add(
                        new Saturation(-0.5, 1.5),
                        rig.add(WeightedSum.of(1, 1), rig.add(new Sine(1, 3, 0)), rig.step(2.0001))),
                t -> Math.max(-0.5, Math.min(1.5, Math.sin(3 * t) + (t > 2.0001 ? 1 : 0))));
    }

    @Test
    void aFormulaAProductAndAStaircaseOfAStateAreFollowed() {
        check(
                rig -> {
                    int rising = rig.add(Rig.lag(1, 1), rig.constant(1));
                    int stairs = rig.add(Piecewise.steps(1, (mode, u) -> Math.floor(2.5 * u[0])), rising);
                    int ratio = rig.add(new Formula(2, u -> u[0] / u[1]), rising, rig.constant(3));
                    return rig.add(WeightedSum.of(1, 1), rig.add(new Product(2), ratio, rising), stairs);
                },
                t -> Math.pow(1 - Math.exp(-t), 2) / 3 + Math.floor(2.5 * (1 - Math.exp(-t))));
    }

    @Test
    void aHugeValueBetweenTheEndsOfAStepIsWarnedOf() {
        Rig rig = new Rig();
        Rig.Trace trace = rig.watch(rig.add(WeightedSum.of(1.01e20), rig.add(new Time())), PERIOD, 1);
        assertThat(trace.times()).hasSize(1024).isSorted();
        assertThat(rig.outcome.warnings()).singleElement().asString().contains("values past 1e20");
    }

    private static void check(ToIntFunction<Rig> signal, DoubleUnaryOperator exact) {
        Rig lone = new Rig();
        Rig.Trace together = lone.watch(signal.applyAsInt(lone), PERIOD, 4);
        assertThat(together.times()).hasSize(4096);
        assertThat(together.error(exact)).isLessThan(1e-6);
        Rig pair = new Rig();
        int source = signal.applyAsInt(pair);
        pair.on(pair.clock(PERIOD), pair.sink("other", source));
        assertThat(pair.watch(source, PERIOD, 4)).isEqualTo(together);
    }
}
