package dev.gate.spring.internal.guard.session;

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

    private record Seen(String hash, String cost) {
        @Override
        public String toString() {
            return cost;
        }
    }

    private final Map<String, Seen> byAccount = new LinkedHashMap<>();

    /** The hash must be one that the encoder does its full work on. */
    synchronized void note(Object accountId, String hash, String cost) {
        byAccount.put(accountId.toString(), new Seen(hash, cost));
        if (byAccount.size() > ACCOUNTS) {
            byAccount.remove(byAccount.keySet().iterator().next());
        }
    }

    synchronized long accountsWith(String cost) {
        return byAccount.values().stream()
                .filter(seen -> seen.cost.equals(cost))
                .count();
    }

    /** Of two costs of bcrypt that are equally common, the higher. */
    synchronized Optional<String> hash() {
        return byAccount.values().stream()
                .max(Comparator.comparingLong((Seen seen) -> accountsWith(seen.cost))
                        .thenComparing(Seen::cost))
                .map(Seen::hash);
    }
}
