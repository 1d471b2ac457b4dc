package dev.gate.spring.internal.guard.session;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * Picks the stored hash that an unknown name is compared with, so that it costs what the table's hashes cost. It goes by
 * the commonest cost among the latest accounts, so a client cannot move it by trying one unusual account.
 */
final class Decoy {

    private static final int ACCOUNTS = 32;

    private final Map<String, String> costByHash = new LinkedHashMap<>();

    /** The hash must be one that the encoder does its full work on. */
    synchronized void note(String hash, String cost) {
        costByHash.put(hash, cost);
        if (costByHash.size() > ACCOUNTS) {
            costByHash.remove(costByHash.keySet().iterator().next());
        }
    }

    synchronized boolean knows(String cost) {
        return costByHash.containsValue(cost);
    }

    /** Of two costs of bcrypt that are equally common, the higher. */
    synchronized Optional<String> hash() {
        Comparator<String> commonest = Comparator.comparingInt(cost -> Collections.frequency(costByHash.values(), cost));
        return costByHash.entrySet().stream()
                .max(Map.Entry.comparingByValue(commonest.thenComparing(Comparator.naturalOrder())))
                .map(Map.Entry::getKey);
    }
}
