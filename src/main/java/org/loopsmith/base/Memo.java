package org.loopsmith.base;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** Remembers recent results of a pure and costly function. When it is full, it starts afresh. Thread-safe. */
public final class Memo<K, V> {
    private static final int USUAL_CAPACITY = 64;

    private final Map<K, V> known = new ConcurrentHashMap<>();
    private final int capacity;

    public Memo() {
        this(USUAL_CAPACITY);
    }

    /** With a capacity of 0 it remembers nothing. */
    public Memo(int capacity) {
        this.capacity = capacity;
    }

    public V get(K key, Supplier<V> compute) {
        V value = known.get(key);
        if (value != null) return value;
        value = compute.get();
        if (known.size() >= capacity) known.clear();
        if (capacity > 0) known.put(key, value);
        return value;
    }
}
