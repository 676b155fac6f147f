package org.loopsmith.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.management.ManagementFactory;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.loopsmith.blocks.event.Clock;
import org.loopsmith.blocks.event.DiscreteStateSpace;
import org.loopsmith.blocks.event.Procedure;
import org.loopsmith.blocks.event.Route;
import org.loopsmith.blocks.event.Sink;
import org.loopsmith.blocks.port.Ports;
import org.loopsmith.blocks.primitive.DeadTime;
import org.loopsmith.blocks.primitive.Derivative;
import org.loopsmith.blocks.primitive.Formula;
import org.loopsmith.blocks.primitive.Late;
import org.loopsmith.blocks.primitive.Saturation;
import org.loopsmith.blocks.primitive.Sine;
import org.loopsmith.blocks.primitive.StateSpace;
import org.loopsmith.blocks.primitive.Time;
import org.loopsmith.blocks.primitive.WeightedSum;
import org.loopsmith.diagram.Diagram;
import org.loopsmith.engine.solver.Settings;

/** The order of events is that observed in Xcos 6.1.1. */
class EventsTest {
    private static final DiscreteStateSpace UNIT_DELAY =
            new DiscreteStateSpace(StateSpace.of(new double[][] {{0}}, new double[] {1}, new double[] {1}, 0), true);

    private final Rig rig = new Rig();

    @Test
    void aTickAtTheFinalTimeIsNotDeliveredButOneJustBeforeItIs() {
        assertThat(rig.watch(rig.constant(1), 0.5, 1).times()).containsExactly(0.0, 0.5);
        Rig other = new Rig();
        assertThat(other.watch(other.constant(1), 0.3, 0.9).times()).hasSize(4);
    }

    @Test
    void timesAreComparedExactly() {
        int both = rig.add(WeightedSum.of(1, 10), rig.step(0.9), rig.step(0.6));
        assertThat(rig.watch(both, 0.3, 1.3).values()).containsExactly(0.0, 0.0, 10.0, 10.0, 11.0);
    }

    @Test
    void aClocksFirstTickComesBeforeAStepLaterInTheFile() {
        int clock = rig.add(new Clock(1, 1, false));
        rig.on(clock, rig.sink("y", rig.step(1)));
        assertThat(rig.run(3).trace("y").values()).containsExactly(0.0, 1.0);
    }

    @Test
    void oneEventGivesOutputsInDataFlowOrderAndThenAdvancesStates() {
        int clock = rig.clock(1);
        int held = rig.on(clock, rig.hold(rig.add(new Time())));
        rig.on(clock, rig.sink("fresh", rig.add(WeightedSum.of(2), held)));
        rig.on(clock, rig.sink("previous", rig.on(clock, rig.add(UNIT_DELAY, held))));
        rig.run(4);
        assertThat(rig.trace("fresh").values()).containsExactly(0.0, 2.0, 4.0, 6.0);
        assertThat(rig.trace("previous").values()).containsExactly(0.0, 0.0, 1.0, 2.0);
    }

    private Rig.Trace slowScopeOnFastHold(boolean synchronous) {
        int held = rig.on(rig.add(new Clock(1, 0, synchronous)), rig.hold(rig.add(new Time())));
        rig.on(rig.add(new Clock(2, 0, synchronous)), rig.sink("y", held));
        return rig.run(5).trace("y");
    }

    @Test
    void ofSeparateClocksTheSlowerGoesFirst() {
        assertThat(slowScopeOnFastHold(false).values()).containsExactly(0.0, 1.0, 3.0);
    }

    @Test
    void synchronousClocksMakeOneEvent() {
        assertThat(slowScopeOnFastHold(true).values()).containsExactly(0.0, 2.0, 4.0);
    }

    @Test
    void aSampledLoopFollowsItsDifferenceEquation() {
        int error = rig.add(WeightedSum.of(1, -1), rig.constant(1));
        int y = rig.add(StateSpace.integrator(0), rig.on(rig.clock(0.25), rig.hold(error)));
        rig.feed(y, error, 1);
        assertThat(rig.watch(y, 0.01, 10).error(t -> 1 - Math.pow(0.75, Math.floor(4 * t)) * (1 - t % 0.25)))
                .isLessThan(1e-12);
    }

    @Test
    void aLinearAlgebraicLoopOfSampledBlocksIsSolved() {
        // y = 2 (x + e), e = 1 - y and x gains e at each tick, so e = (1/3)^(k + 1).
        int error = rig.add(WeightedSum.of(1, -1), rig.constant(1));
        StateSpace pi = StateSpace.of(new double[][] {{1}}, new double[] {1}, new double[] {1}, 1);
        int clock = rig.clock(1);
        int y = rig.add(WeightedSum.of(2), rig.on(clock, rig.add(new DiscreteStateSpace(pi, true), error)));
        rig.feed(y, error, 1);
        rig.on(clock, rig.sink("y", y));
        assertThat(rig.run(9).trace("y").error(k -> 1 - Math.pow(3, -k - 1))).isLessThan(1e-14);
    }

    @Test
    void anyOtherLoopWithinOneEventIsRefusedByItsBlocks() {
        int error = rig.add(WeightedSum.of(1, -1), rig.constant(1));
        rig.feed(rig.on(rig.clock(1), rig.hold(error)), error, 1);
        assertThatThrownBy(() -> rig.run(2)).hasMessageContainingAll("algebraic loop", "Sum 2", "Procedure 4");
    }

    @Test
    void stepsPassOverTicksThatChangeNothingAndStopAtOneThatDoes() {
        int held = rig.on(rig.clock(0.001), rig.hold(rig.step(7.0005)));
        int y = rig.add(Rig.lag(1, 1), rig.add(WeightedSum.of(1, 1), rig.constant(1), held));
        assertThat(rig.watch(y, 0.01, 20).error(t -> -Math.expm1(-t) - Math.expm1(-Math.max(0, t - 7.001))))
                .isLessThan(1e-6);
        assertThat(rig.outcome.steps()).isLessThan(60);
    }

    @Test
    void aRouteActivatesBetweenEventsAndOutputsHoldWhenItStops() {
        int sine = rig.add(new Sine(1, 1, 0));
        int route = rig.add(new Route(2, false, u -> u < 0.5 ? 0 : 1), sine);
        int follower = rig.on(route, rig.hold(sine));
        assertThat(rig.watch(follower, 0.01, 20).error(t -> Math.min(0.5, Math.sin(t))))
                .isLessThan(1e-6);
    }

    @Test
    void aClockedRoutePassesOnOnlyTheChosenEvents() {
        int time = rig.add(new Time());
        int route = rig.on(rig.clock(1), rig.add(new Route(2, true, u -> (int) u % 2), time));
        rig.on(route, rig.sink("even", time));
        assertThat(rig.run(5).trace("even").times()).containsExactly(0.0, 2.0, 4.0);
    }

    @Test
    void theDerivativeOfABareStepHoldsItsDifferenceQuotient() {
        assertThat(rig.watch(rig.add(new Derivative(), rig.step(4)), 1, 8).error(t -> t < 4 ? 0 : 0.25))
                .isZero();
    }

    @Test
    void aSinkWithNoClockSamplesAContinuousSignalEvenly() {
        rig.add(new Sink("y", 1, 0), rig.add(new Time()));
        assertThat(rig.run(5).trace("y").times()).hasSize(1000);
    }

    @Test
    void aClockMadeOfAnEventDelayIsAClock() {
        int echo = rig.add(Procedure.of(Ports.NONE.withEvents(1, 1))
                .onStart(frame -> frame.schedule(0, 0))
                .onUpdate(frame -> frame.schedule(0, frame.time() + 2)));
        rig.on(echo, echo);
        rig.add(new Sink("y", 1, 0), rig.add(new Time()));
        assertThat(rig.run(5).trace("y").times()).containsExactly(0.0, 2.0, 4.0);
    }

    @Test
    void aSinkThatInheritsFromAContinuousSignalSamplesAtEveryEvent() {
        rig.add(new Sink("y", 1, 0), rig.add(new Time()));
        rig.add(new Clock(1, 1, false));
        rig.step(2.5);
        assertThat(rig.run(4).trace("y").times()).containsExactly(1.0, 2.0, 2.5, 3.0);
    }

    @Test
    void aDelayThatInheritsFromAContinuousSignalNeverAdvances() {
        int previous = rig.add(new DiscreteStateSpace(UNIT_DELAY.matrices(), false), rig.add(new Time()));
        assertThat(rig.watch(previous, 1, 4).values()).containsOnly(0.0);
        assertThat(rig.outcome.warnings()).singleElement().asString().contains("keeps its first value");
    }

    @Test
    void aLateBlockGivesZeroUntilItsFirstEvent() {
        Procedure hold =
                Procedure.of(Ports.elementwise(1).withEvents(1, 0)).onOutput(frame -> frame.y()[0] = frame.u()[0]);
        int held = rig.add(hold, rig.add(new Time()));
        rig.on(rig.add(new Clock(10, 1.5, false)), held);
        int cosine = rig.add(new Late(), rig.add(Formula.of(Math::cos), held));
        assertThat(rig.watch(cosine, 1, 3).values()).containsExactly(0.0, 0.0, Math.cos(1.5));
    }

    @Test
    void aBlockCanEndTheRun() {
        Procedure end = Procedure.of(Ports.NONE.withEvents(1, 0)).onUpdate(frame -> frame.halt());
        rig.on(rig.add(new Clock(10, 2.5, false)), rig.add(end));
        assertThat(rig.watch(rig.add(new Time()), 1, 10).times()).containsExactly(0.0, 1.0, 2.0);
        assertThat(rig.outcome.end()).isEqualTo(2.5);
    }

    @Test
    void endlessEventsAtOneInstantAreRefused() {
        int echo = rig.add(Procedure.of(Ports.NONE.withEvents(1, 1))
                .onStart(frame -> frame.schedule(0, 1))
                .onUpdate(frame -> frame.schedule(0, frame.time())));
        rig.on(echo, echo);
        assertThatThrownBy(() -> rig.run(2)).hasMessageContaining("Procedure 1 keeps firing at t = 1");
    }

    @Test
    void aClockTooFastToFinishIsRefusedAtOnce() {
        assertThatThrownBy(() -> rig.watch(rig.constant(1), 1e-12, 10)).hasMessageContaining("would tick 1e13 times");
    }

    @Test
    void aLongerRunAllocatesNoMore() {
        int y = rig.loop(
                rig.on(rig.clock(0.7), rig.hold(rig.add(new Sine(2, 1, 0)))),
                Rig.pi(1, 0.5),
                new Saturation(-1, 1),
                Rig.lag(1, 1),
                new DeadTime(0.3, 0));
        rig.on(rig.clock(0.01), rig.sink("y", y));
        Diagram diagram = rig.builder.build();
        assertThat(leastAllocated(diagram, 10_000) - leastAllocated(diagram, 100))
                .isLessThan(20_000);
    }

    /** Java allocates on the same thread when it loads a class or has a method compiled, but only once for each. */
    private static long leastAllocated(Diagram diagram, double until) {
        return LongStream.generate(() -> allocated(diagram, until))
                .limit(3)
                .min()
                .orElseThrow();
    }

    private static long allocated(Diagram diagram, double until) {
        var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        Simulator.run(diagram, Settings.until(until), (name, width) -> (time, values) -> {});
        return threads.getCurrentThreadAllocatedBytes() - before;
    }
}
