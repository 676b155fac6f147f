package org.loopsmith.engine.events;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.loopsmith.base.Numbers;
import org.loopsmith.blocks.event.Clock;
import org.loopsmith.engine.equations.Equations;
import org.loopsmith.engine.equations.Ints;
import org.loopsmith.engine.equations.SampleBatch;
import org.loopsmith.engine.equations.Step;
import org.loopsmith.engine.equations.Workload;
import org.loopsmith.engine.events.EventPlanner.Effect;
import org.loopsmith.model.InputException;

/** Keeps the clocks ticking, and turns each event that falls due into its {@link EventPlan}. */
public final class Dispatcher {
    private static final int MOST_AT_ONE_INSTANT = 100_000;

    /** After this many events in a row that changed nothing, as of noise that is turned off, steps pass over a port. */
    private static final int QUIET = 4;

    private final EventModel model;
    private final EventPlanner planner;
    private final EventState eventState;
    private final EventQueue queue;
    private final Workload events;
    private final long[] ticks;
    private final int[] synchronous;

    /** The plans made so far: for one port, and for several synchronous clocks. */
    private final EventPlan[] alone;

    private final Map<BitSet, EventPlan> together = new HashMap<>();
    private final BitSet due = new BitSet();
    private final Effect[] effects;
    private final int[] quiet;
    private SampleBatch batch;
    private double instant = -1;
    private int atThisInstant;

    public Dispatcher(EventModel model, EventPlanner planner, double until) {
        this.model = model;
        this.planner = planner;
        eventState = model.eventState();
        queue = eventState.queue;
        events = new Workload("events", until);
        ticks = new long[eventState.ports()];
        alone = new EventPlan[ticks.length];
        Ints joined = new Ints();
        effects = new Effect[ticks.length];
        quiet = new int[ticks.length];
        Effect ofAll = planner.effect(model.everyEvent());
        for (int port = 0; port < ticks.length; port++) {
            effects[port] = stronger(ofAll, planner.effect(port));
            queue.setCritical(port, effects[port] != Effect.NONE);
            Clock clock = model.clocks()[port];
            if (clock == null || !(clock.first() >= 0)) continue;
            queue.schedule(port, clock.first());
            if (clock.synchronous()) joined.add(port);
        }
        synchronous = joined.toArray();
    }

    /**
     * Delivers the event pending at a port, with the synchronous ticks that coincide with it, and says whether that has
     * changed what is being integrated.
     *
     * @param at the time at which it happens
     * @param step the step that the event falls inside; null if it falls between steps, where {@code v} is up to date
     */
    public boolean deliver(int port, double at, double[] v, Step step) {
        double time = queue.time(port);
        count(port, at);
        v[Equations.TIME] = at;
        begin(port);
        scheduleAfter(port, 1);
        if (synchronous.length > 1 && takeCoinciding(port, time)) return deliverTogether(v, step);
        if (alone[port] == null) alone[port] = planner.forPorts(new int[] {port}, effects[port]);
        return noteEffect(port, alone[port].run(v, step));
    }

    /**
     * Delivers together the ticks of a clock that only records signals, which costs a fraction of delivering each. It
     * takes those inside a step, before a time and before any other event, and says whether there were any.
     */
    public boolean deliverTicks(int port, double before, double[] v, Step step) {
        Clock clock = model.clocks()[port];
        EventPlan plan = alone[port];
        if (clock == null || plan == null || !plan.onlyRecords) return false;
        if ((clock.synchronous() && synchronous.length > 1) || clock.period() < 4 * Step.slack(before)) return false;
        double other = Math.min(before, queue.timeAfterNext());
        if (!(queue.time(port) + 2 * clock.period() < other)) return false;
        if (batch == null) batch = new SampleBatch(v.length);
        int count = batch.take(clock.first(), clock.period(), ticks[port], other - 2 * Step.slack(other));
        begin(port);
        if (!plan.run(batch, v, step)) return false;
        if (events.add(count))
            events.check(batch.time(count - 1), model.blockOfPort().apply(port));
        scheduleAfter(port, count);
        return true;
    }

    private void begin(int port) {
        eventState.begin();
        eventState.fire(port);
        if (port != model.ownClock()) eventState.fire(model.everyEvent());
    }

    private boolean takeCoinciding(int port, double time) {
        if (model.clocks()[port] == null || !model.clocks()[port].synchronous()) return false;
        due.clear();
        for (int other : synchronous) {
            if (other == port || queue.time(other) > time + Step.slack(time) / 2) continue;
            due.set(other);
            due.set(port);
            eventState.fire(other);
            scheduleAfter(other, 1);
        }
        return !due.isEmpty();
    }

    private boolean deliverTogether(double[] v, Step step) {
        EventPlan plan = together.get(due);
        if (plan == null) {
            int[] ports = Ints.of(due);
            Effect effect = Effect.NONE;
            for (int port : ports) effect = stronger(effect, effects[port]);
            plan = planner.forPorts(ports, effect);
            together.put((BitSet) due.clone(), plan);
        }
        boolean held = plan.run(v, step);
        boolean changed = false;
        for (int port = due.nextSetBit(0); port >= 0; port = due.nextSetBit(port + 1))
            changed |= noteEffect(port, held);
        return changed;
    }

    private static Effect stronger(Effect one, Effect other) {
        return one.compareTo(other) > 0 ? one : other;
    }

    /**
     * Whether an event has changed what is being integrated. Steps end at a port's events until {@link #QUIET} in a row
     * have changed nothing.
     */
    private boolean noteEffect(int port, boolean heldChanged) {
        if (effects[port] != Effect.HOLDS) return effects[port] == Effect.RESETS;
        quiet[port] = heldChanged ? 0 : quiet[port] + 1;
        queue.setCritical(port, quiet[port] < QUIET);
        return heldChanged;
    }

    /** Takes so many delivered events off a port, and schedules its next tick if it is a clock's. */
    private void scheduleAfter(int port, int delivered) {
        Clock clock = model.clocks()[port];
        ticks[port] += delivered;
        queue.schedule(port, clock == null ? Double.POSITIVE_INFINITY : clock.first() + ticks[port] * clock.period());
    }

    private void count(int port, double time) {
        if (events.add()) events.check(time, model.blockOfPort().apply(port));
        if (time > instant) {
            instant = time + Step.slack(time);
            atThisInstant = 0;
        } else if (++atThisInstant > MOST_AT_ONE_INSTANT) {
            throw new InputException(model.blockOfPort().apply(port) + " keeps firing at t = " + Numbers.brief(time)
                    + ": over " + MOST_AT_ONE_INSTANT + " events at one instant, which is the limit");
        }
    }
}
