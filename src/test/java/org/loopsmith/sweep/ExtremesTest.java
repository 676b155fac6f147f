package org.loopsmith.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.loopsmith.blocks.event.Clock;
import org.loopsmith.blocks.event.Sink;
import org.loopsmith.blocks.primitive.Formula;
import org.loopsmith.blocks.primitive.Time;
import org.loopsmith.diagram.Diagram;
import org.loopsmith.diagram.DiagramBuilder;
import org.loopsmith.engine.Simulator;
import org.loopsmith.engine.solver.Settings;

/** A step holds many samples here, so they come in batches. The samples are at t = 0, 1, ..., 1023. */
class ExtremesTest {
    @Test
    void aPeakAndATroughInsideStepsAreFound() {
        assertThat(finalMinMax(t -> t < 500 ? 7 - Math.abs(t - 301) : Math.abs(t - 707) - 400))
                .containsExactly(-84, -400, 7);
    }

    @Test
    void aValueThatIsNotANumberStaysInBothExtremes() {
        for (int at : new int[] {301, 302, 303, 304}) {
            double[] figures = finalMinMax(t -> t == at ? Double.NaN : t);
            assertThat(figures[0]).isEqualTo(1023);
            assertThat(figures[1]).isNaN();
            assertThat(figures[2]).isNaN();
        }
    }

    private static double[] finalMinMax(DoubleUnaryOperator signal) {
        DiagramBuilder builder = Diagram.builder();
        int formula = builder.add("formula", Formula.of(signal));
        int sink = builder.add("sink", new Sink("y", 1, 1));
        builder.connect(builder.add("time", new Time()), 0, formula, 0)
                .connect(formula, 0, sink, 0)
                .connectEvent(builder.add("clock", new Clock(1, 0, false)), 0, sink, 0);
        Extremes extremes = new Extremes(Observer.NONE.begin());
        Simulator.run(builder.build(), Settings.until(1024), extremes);
        return extremes.values(0);
    }
}
