package org.loopsmith.engine.compile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.loopsmith.base.Numbers;
import org.loopsmith.blocks.event.Clock;
import org.loopsmith.blocks.event.Crossing;
import org.loopsmith.blocks.event.DiscreteStateSpace;
import org.loopsmith.blocks.event.Junction;
import org.loopsmith.blocks.event.Procedure;
import org.loopsmith.blocks.event.Resettable;
import org.loopsmith.blocks.event.Route;
import org.loopsmith.blocks.event.Sink;
import org.loopsmith.blocks.event.Unlatched;
import org.loopsmith.blocks.port.Primitive;
import org.loopsmith.blocks.primitive.Derivative;
import org.loopsmith.blocks.primitive.Figures;
import org.loopsmith.blocks.primitive.Late;
import org.loopsmith.blocks.primitive.Piecewise;
import org.loopsmith.blocks.primitive.RateLimiter;
import org.loopsmith.diagram.Diagram;
import org.loopsmith.diagram.Link;
import org.loopsmith.diagram.Node;
import org.loopsmith.engine.equations.Equations;
import org.loopsmith.engine.equations.Ints;
import org.loopsmith.engine.equations.Linear;
import org.loopsmith.engine.equations.Switches;
import org.loopsmith.engine.equations.Workload;
import org.loopsmith.engine.events.CrossingDetector;
import org.loopsmith.engine.events.EventBlock;
import org.loopsmith.engine.events.EventBlocks;
import org.loopsmith.engine.events.EventModel;
import org.loopsmith.engine.events.EventState;
import org.loopsmith.engine.events.KickWarning;
import org.loopsmith.engine.events.ProcedureBlock;
import org.loopsmith.engine.events.Recorder;
import org.loopsmith.engine.solver.Settings;
import org.loopsmith.model.InputException;

/** Compiles a diagram into equations for the solver and event blocks for the dispatcher. */
public final class Compiler {
    /** How many samples a sink takes of a continuous signal, if the diagram has no clock. */
    private static final int OWN_SAMPLES = 1000;

    /** A figure of the run, and the slot that holds it. */
    public record Figure(String name, int slot) {}

    public final Equations net;
    public final EventModel events;
    public final List<Figure> figures = new ArrayList<>();

    /** The slots in an order in which they can be computed. */
    public final int[] order;

    private final EventState eventState;
    private final List<EventBlock> eventBlocks = new ArrayList<>();
    private final int ownClock;
    private final Clock[] clocks;
    private final Activation activation;
    private final Lowering lowering;
    private final Settings settings;
    private final Recorder recorder;

    /** For a route's port that is active between events, the slot that is 1 while it is chosen, and else 0. */
    private final Map<Integer, Integer> gates = new HashMap<>();

    private int figureSets;
    private boolean hasClock;
    private boolean startReadsInputs;

    public Compiler(Diagram diagram, Settings settings, Recorder recorder) {
        this.settings = settings;
        this.recorder = recorder;
        activation = new Activation(diagram);
        lowering = new Lowering(diagram, settings.until());
        net = lowering.net;
        // After the nodes' ports come the one that fires in every event, and the sinks' own clock.
        eventState = new EventState(activation.ports() + 2);
        ownClock = activation.everyEvent() + 1;
        clocks = new Clock[eventState.ports()];
        eventState.warnings.addAll(diagram.notes());
        for (int port = 0; port < activation.ports(); port++) {
            Node node = activation.owner(port);
            if (node.primitive() instanceof Route && activation.isContinuous(node)) {
                gates.put(port, net.reserve(node.block()));
            }
        }
        for (Node node : diagram.nodes()) {
            hasClock |= suggestsClock(node);
            boolean acts = node.primitive() instanceof Procedure || node.primitive() instanceof DiscreteStateSpace;
            startReadsInputs |= acts && !node.ports().inputs().isEmpty();
        }
        for (Node node : diagram.nodes()) {
            if (!(node.primitive() instanceof Unlatched)) continue;
            for (Link link : diagram.linksOutOf(node)) latch(link);
        }
        for (Node node : diagram.nodes()) compile(node);
        order = lowering.finish();
        events = new EventModel(eventBlocks, eventState, activation.everyEvent(), ownClock, clocks, this::block);
    }

    /** A clock, a procedure that does nothing but fire events, or a sink that expects them. */
    private static boolean suggestsClock(Node node) {
        if (node.primitive() instanceof Sink sink) return sink.eventInputs() > 0;
        boolean onlyFires =
                node.ports().eventOutputs() > 0 && node.ports().outputs().isEmpty();
        return onlyFires && (node.primitive() instanceof Clock || node.primitive() instanceof Procedure);
    }

    public int[] outputSlots(Node node) {
        return lowering.outputs(node);
    }

    public int[] stateSlots(Node node) {
        return lowering.states.getOrDefault(node, Ints.NONE);
    }

    private String block(int port) {
        return port < activation.ports() ? activation.owner(port).block() : "a sink";
    }

    private void compile(Node node) {
        Primitive primitive = node.primitive();

        if (primitive instanceof Clock clock) clock(node, clock);
        else if (primitive instanceof Sink sink) sink(node, sink);
        else if (primitive instanceof Procedure procedure) procedure(node, procedure);
        else if (primitive instanceof Route route) route(node, route);
        else if (primitive instanceof Figures named) figures(node, named);
        else if (primitive instanceof Crossing crossing) crossing(node, crossing);
        else if (primitive instanceof Resettable resettable) resettable(node, resettable);
        else if (primitive instanceof RateLimiter limits) rateLimiter(node, limits);
        else if (primitive instanceof DiscreteStateSpace system) {
            procedure(node, SampledProcedures.stateSpace(node.ports(), system.matrices()));
        } else if (primitive instanceof Derivative) derivative(node);
        else if (primitive instanceof Late) late(node);
        else if (!(primitive instanceof Junction)) lowering.lower(node);
    }

    private EventBlock.Connections connections(Node node, int[] inputs, int[] outputs, int[][] triggers) {
        boolean activeAtStart = Activation.inherits(node) && !activation.waitsForEvent(node);
        return new EventBlock.Connections(
                node, inputs, outputs, triggers, activation.firstPort(node), activeAtStart, eventState);
    }

    private EventBlock.Connections connections(Node node) {
        return connections(node, Ints.concat(lowering.inputs(node)), lowering.outputs(node), activation.triggers(node));
    }

    /** A block that inherits only events reads its input when it is activated, and not in between. */
    private void latch(Link link) {
        Node reader = link.to();
        if (!Activation.inherits(reader) || activation.isContinuous(reader)) return;
        int[] source = lowering.outputs(link.from());
        int[] held = net.reserve(reader.block(), source.length);
        lowering.latches.put(link, held);
        Procedure copy = Procedure.of(link.from().ports())
                .computing(frame -> System.arraycopy(frame.u(), 0, frame.y(), 0, held.length));
        eventBlocks.add(new ProcedureBlock(connections(reader, source, held, activation.triggers(reader)), copy, 0));
    }

    private void clock(Node node, Clock clock) {
        double ticks = (settings.until() - clock.first()) / clock.period();
        if (clock.first() >= 0 && ticks > Workload.MOST) {
            throw new InputException(node.block() + " would tick " + Numbers.rough(ticks) + " times by t = "
                    + Numbers.brief(settings.until()) + "; the limit is " + Numbers.brief(Workload.MOST));
        }
        clocks[activation.firstPort(node)] = clock;
    }

    private void sink(Node node, Sink sink) {
        EventBlock.Connections connections = connections(node);
        boolean own = !hasClock && (activation.isContinuous(node) || connections.triggers()[0].length == 0);
        if (own) {
            clocks[ownClock] = new Clock(settings.until() / OWN_SAMPLES, 0, false);
            connections = connections(node, connections.inputs(), Ints.NONE, new int[][] {
                connections.triggers()[0], {ownClock}
            });
        }
        eventBlocks.add(new EventBlocks.Sampler(connections, sink.name(), recorder, own));
    }

    private void procedure(Node node, Procedure procedure) {
        EventBlock.Connections connections = connections(node);
        boolean frozen = Activation.inherits(node) && activation.isContinuous(node) && !procedure.feedthrough();
        if (frozen) {
            eventState.warnings.add(
                    node.block() + " inherits its activation from a continuous signal, so, as in Xcos, it keeps"
                            + " its first value; give it a clock");
        }
        ProcedureBlock block = new ProcedureBlock(
                connections, frozen ? procedure.onUpdate(Procedure.NOTHING) : procedure, settings.seed());
        eventBlocks.add(block);
        if (activation.isContinuous(node)) block.runContinuously(net, gates(node, connections.triggers()));
    }

    /** For each event input, a slot that is not zero while a route activates it between events. */
    private int[] gates(Node node, int[][] triggers) {
        int[] open = new int[node.ports().eventInputs()];
        for (int input = 0; input < open.length; input++) {
            Linear.Terms any = new Linear.Terms();
            for (int port : triggers[input]) {
                if (gates.containsKey(port)) any.add(gates.get(port), 1);
            }
            open[input] = net.add(node.block(), any.sum());
        }
        return open;
    }

    private void route(Node node, Route route) {
        EventBlock.Connections connections = connections(node);
        eventBlocks.add(new EventBlocks.Router(connections, route.choice()));
        if (!activation.isContinuous(node)) return;
        int[] args = {connections.inputs()[0], route.clocked() ? gates(node, connections.triggers())[0] : Equations.ONE
        };
        for (int i = 0; i < route.branches(); i++) {
            int branch = i;
            Piecewise chosen =
                    Piecewise.steps(2, (mode, u) -> u[1] != 0 && route.choice().applyAsInt(u[0]) == branch ? 1 : 0);
            net.define(gates.get(connections.firstPort() + i), new Switches.Ruled(args, chosen));
        }
    }

    private void figures(Node node, Figures named) {
        String suffix = ++figureSets == 1 ? "" : "-" + figureSets;
        int[][] inputs = lowering.inputs(node);
        for (int i = 0; i < inputs.length; i++)
            figures.add(new Figure(named.names().get(i).concat(suffix), inputs[i][0]));
    }

    private void crossing(Node node, Crossing crossing) {
        for (int slot : lowering.inputs(node)[0]) {
            net.add(node.block(), new CrossingDetector(slot, crossing, eventState.queue, activation.firstPort(node)));
        }
    }

    private void resettable(Node node, Resettable resettable) {
        int[][] inputs = lowering.inputs(node);
        int[] states = lowering.stateSpace(node, resettable.system(), inputs[0]);
        eventBlocks.add(new EventBlocks.Setter(connections(node, inputs[1], states, activation.triggers(node))));
    }

    private void late(Node node) {
        if (activation.waitsForEvent(node)) {
            eventBlocks.add(new EventBlocks.Waiting(connections(node)));
            return;
        }
        lowering.lower(node);
        for (int slot : lowering.outputs(node)) net.late.set(slot, startReadsInputs);
    }

    private void derivative(Node node) {
        if (!activation.isContinuous(node)) {
            procedure(node, SampledProcedures.derivative(node.ports()));
            return;
        }
        lowering.lower(node);
        for (int slot : lowering.inputs(node)[0])
            net.add(node.block(), new KickWarning(slot, node.block(), eventState));
    }

    private void rateLimiter(Node node, RateLimiter limits) {
        if (!activation.isContinuous(node)) {
            procedure(node, SampledProcedures.rateLimiter(node.ports(), limits));
            eventState.warnings.add(
                    node.block() + ": its input changes only at events, so, as in Xcos, it moves only then");
            return;
        }
        lowering.rateLimiter(node, limits, lowering.inputs(node)[0]);
    }
}
