package org.loopsmith.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.loopsmith.base.Numbers;
import org.loopsmith.blocks.event.Clock;
import org.loopsmith.diagram.Diagram;
import org.loopsmith.diagram.Node;
import org.loopsmith.engine.compile.Compiler;
import org.loopsmith.engine.equations.ContinuousProgram;
import org.loopsmith.engine.equations.Equations;
import org.loopsmith.engine.equations.Ints;
import org.loopsmith.engine.equations.Step;
import org.loopsmith.engine.events.Dispatcher;
import org.loopsmith.engine.events.EventPlanner;
import org.loopsmith.engine.events.EventQueue;
import org.loopsmith.engine.events.EventState;
import org.loopsmith.engine.events.Recorder;
import org.loopsmith.engine.solver.Integrator;
import org.loopsmith.engine.solver.Settings;
import org.loopsmith.engine.solver.SwitchLocator;

/** Runs diagrams. Runs share nothing, so any number may go on at once. */
public final class Simulator {
    private final Compiler compiled;
    private final EventState eventState;
    private final EventQueue queue;
    private final ContinuousProgram program;
    private final Step step;
    private final EventPlanner planner;
    private final Integrator integrator;
    private final SwitchLocator locator;
    private final Dispatcher dispatcher;
    private final double until;

    /** How far after an instant an event may lie and still happen at it, as in Xcos; 0 unless a clock is that fast. */
    private final double window;

    /** Whether an event inside the last step changed what is being integrated. */
    private boolean disturbed;

    /** Null but for a snapshot. */
    private EventPeriods periods;

    /** The values that events work on. The outputs that event blocks hold live here. */
    private final double[] now;

    private Simulator(Diagram diagram, Settings settings, Recorder recorder) {
        until = settings.until();
        compiled = new Compiler(diagram, settings, recorder);
        eventState = compiled.events.eventState();
        queue = eventState.queue;
        now = new double[compiled.net.size()];
        program = new ContinuousProgram(compiled.net, compiled.order);
        step = new Step(now.length);
        planner = new EventPlanner(compiled.events, program, compiled.order);
        integrator = new Integrator(program, step, settings, planner.sampledSlots());
        locator = new SwitchLocator(program, step, integrator.control, until);
        dispatcher = new Dispatcher(compiled.events, planner, until);
        double shortest = Double.POSITIVE_INFINITY;
        for (Node node : diagram.nodes()) {
            if (node.primitive() instanceof Clock clock) shortest = Math.min(shortest, clock.period());
        }
        window = shortest < settings.timeTolerance() ? settings.timeTolerance() : 0;
        if (window > 0) {
            eventState.warnings.add("the diagram's tolerance on time, " + Numbers.brief(window)
                    + ", exceeds a clock's period of " + Numbers.brief(shortest)
                    + ", so, as in Xcos, ticks happen EARLY and in bunches; Xcos's default is 1e-10");
        }
    }

    /**
     * Compiles and runs a diagram.
     *
     * @throws Divergence if a signal grows without bound
     */
    public static Outcome run(Diagram diagram, Settings settings, Recorder recorder) {
        return new Simulator(diagram, settings, recorder).run();
    }

    /** Compiles a diagram without running it: opens its sinks' channels, and returns the names of its figures. */
    public static List<String> describe(Diagram diagram, Settings settings, Recorder recorder) {
        List<String> names = new ArrayList<>();
        for (Compiler.Figure figure : new Compiler(diagram, settings, recorder).figures) names.add(figure.name());
        return names;
    }

    /** The values at the end of a run, or just after its start. */
    public static Snapshot snapshot(Diagram diagram, Settings settings, boolean atEnd) {
        Simulator run = new Simulator(diagram, settings, (name, width) -> (time, values) -> {});
        run.periods = new EventPeriods(run.eventState.ports());
        if (atEnd) run.run();
        else run.start();
        run.planner.compute(IntStream.range(0, run.now.length).toArray()).run(run.now, null);
        return new Snapshot(diagram, run.compiled, run.now, run.periods, run.step.time());
    }

    private void start() {
        now[Equations.ONE] = 1;
        for (Equations.State state : compiled.net.states) now[state.slot()] = state.initial();
        planner.start().start(now, compiled.net.late);
        queue.start();
        program.settle(now);
        deliverAt(0);
        integrator.restart(now);
    }

    private Outcome run() {
        start();
        while (step.time() < until && !eventState.halted) advance();
        integrator.copyTo(now);
        return new Outcome(step.time(), figures(), new ArrayList<>(eventState.warnings), step.number);
    }

    /** Takes one step, with the events inside it and at its end. */
    private void advance() {
        double arrival = integrator.nextArrival();
        double limit = Math.min(until, window > 0 ? queue.time(queue.next()) : queue.nextCriticalTime());
        double end = integrator.advance(arrival < limit - Step.slack(limit) ? arrival : limit);
        double located = locator.locate();
        double time = deliverBefore(Math.min(end, located));
        integrator.moveTo(time);
        if (eventState.halted) return;
        time = step.time();
        boolean switches = time >= located && locator.switches();
        boolean jumps =
                disturbed || switches || integrator.nextArrival() <= time + Step.slack(time) || integrator.ranFree();
        if (!jumps && queue.time(queue.next()) > time + Step.slack(time)) return;
        integrator.copyTo(now);
        if (jumps) {
            boolean changed = program.settle(now);
            if (switches) locator.stopped(time, changed, eventState.warnings);
        }
        if (deliverAt(time) || jumps) integrator.restart(now);
    }

    /** Delivers the events inside the step, and returns the time up to which it stands. */
    private double deliverBefore(double end) {
        double last = end - Step.slack(end);
        disturbed = false;
        while (true) {
            int port = queue.next();
            double time = queue.time(port);
            if (!(time < last)) return end;
            if (queue.nextCriticalTime() <= time + Step.slack(time)) return time;
            if (periods == null && dispatcher.deliverTicks(port, last, now, step)) continue;
            disturbed = dispatcher.deliver(port, time, now, step);
            if (periods != null) periods.add(eventState, time);
            if (disturbed || eventState.halted) return time;
        }
    }

    /** Delivers the events at the end of a step, and says whether any has changed what is being integrated. */
    private boolean deliverAt(double instant) {
        boolean anyChanged = false;
        boolean bunches = window > 0
                && instant < until
                && (instant == 0 || queue.time(queue.next()) <= instant + Step.slack(instant));
        while (!eventState.halted) {
            int port = queue.next();
            double time = queue.time(port);
            boolean early = bunches && time - instant < window;
            if (!early && (time > instant + Step.slack(instant) || time >= until)) break;
            boolean changed = dispatcher.deliver(port, early ? instant : time, now, null);
            if (periods != null) periods.add(eventState, time);
            now[Equations.TIME] = instant;
            if (changed) program.settle(now);
            anyChanged |= changed;
        }
        return anyChanged;
    }

    private List<Outcome.Figure> figures() {
        List<Outcome.Figure> figures = new ArrayList<>();
        if (compiled.figures.isEmpty()) return figures;
        Ints slots = new Ints();
        for (Compiler.Figure figure : compiled.figures) slots.add(figure.slot());
        planner.compute(slots.toArray()).run(now, null);
        for (Compiler.Figure figure : compiled.figures)
            figures.add(new Outcome.Figure(figure.name(), now[figure.slot()]));
        return figures;
    }
}
