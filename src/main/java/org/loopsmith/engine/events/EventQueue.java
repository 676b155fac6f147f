package org.loopsmith.engine.events;

import java.util.Arrays;

/**
 * The pending events, at most one for each event port. They come out by time, and at equal times in the order in which
 * they were scheduled. Before the run starts, that order is the order of the ports.
 */
public final class EventQueue {
    private final double[] times;
    private final long[] turns;
    private final int[] places;

    /** The ports whose events are expected to change what is being integrated. Steps end at them. */
    private final boolean[] critical;

    private final Heap passiveEvents;
    private final Heap criticalEvents;
    private long nextTurn = -1;

    EventQueue(int ports) {
        times = new double[ports];
        turns = new long[ports];
        places = new int[ports];
        critical = new boolean[ports];
        Arrays.fill(times, Double.POSITIVE_INFINITY);
        passiveEvents = new Heap(ports);
        criticalEvents = new Heap(ports);
    }

    /** What is pending at the port keeps its turn. */
    void setCritical(int port, boolean expected) {
        if (critical[port] == expected) return;
        double time = times[port];
        move(port, Double.POSITIVE_INFINITY);
        critical[port] = expected;
        move(port, time);
    }

    /** Ends the scheduling of initial events. */
    public void start() {
        nextTurn = times.length;
    }

    /** Replaces what is pending at a port. An infinite time leaves nothing pending. */
    void schedule(int port, double time) {
        turns[port] = nextTurn < 0 ? port : nextTurn++;
        move(port, time);
    }

    private void move(int port, double time) {
        Heap heap = critical[port] ? criticalEvents : passiveEvents;
        boolean pending = times[port] < Double.POSITIVE_INFINITY;
        times[port] = time;
        if (time < Double.POSITIVE_INFINITY) heap.sift(port, pending ? places[port] : heap.size++);
        else if (pending && places[port] < --heap.size) heap.sift(heap.ports[heap.size], places[port]);
    }

    /** The port of the next event, or -1. */
    public int next() {
        if (criticalEvents.size == 0) return passiveEvents.size == 0 ? -1 : passiveEvents.ports[0];
        int first = criticalEvents.ports[0];
        return passiveEvents.size > 0 && precedes(passiveEvents.ports[0], first) ? passiveEvents.ports[0] : first;
    }

    /** When a port will fire; never, for -1. */
    public double time(int port) {
        return port < 0 ? Double.POSITIVE_INFINITY : times[port];
    }

    /** When the event after the next one falls. It heads the other heap, or is a child of the next one. */
    double timeAfterNext() {
        int next = next();
        return Math.min(passiveEvents.firstTimeBesides(next), criticalEvents.firstTimeBesides(next));
    }

    public double nextCriticalTime() {
        return criticalEvents.timeAt(0);
    }

    private boolean precedes(int one, int other) {
        return times[one] < times[other] || (times[one] == times[other] && turns[one] < turns[other]);
    }

    /** A binary heap of ports, whose keys change in place. */
    private final class Heap {
        final int[] ports;
        int size;

        Heap(int capacity) {
            ports = new int[capacity];
        }

        /** Puts a port where it belongs, starting from a free place. */
        void sift(int port, int free) {
            int at = free;
            while (at > 0 && precedes(port, ports[(at - 1) / 2])) {
                put(ports[(at - 1) / 2], at);
                at = (at - 1) / 2;
            }
            for (int child = 2 * at + 1; child < size; child = 2 * at + 1) {
                if (child + 1 < size && precedes(ports[child + 1], ports[child])) child++;
                if (!precedes(ports[child], port)) break;
                put(ports[child], at);
                at = child;
            }
            put(port, at);
        }

        double firstTimeBesides(int port) {
            if (size == 0 || ports[0] != port) return timeAt(0);
            return Math.min(timeAt(1), timeAt(2));
        }

        double timeAt(int at) {
            return at < size ? times[ports[at]] : Double.POSITIVE_INFINITY;
        }

        private void put(int port, int at) {
            ports[at] = port;
            places[port] = at;
        }
    }
}
