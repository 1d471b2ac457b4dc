package dev.gate.spring.internal.provider;

import dev.gate.spring.internal.provider.ProviderKeys.Name;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.IncorrectUpdateSemanticsDataAccessException;

/** One slot of the users with one id, inside a transaction. */
interface Cell {

    /**
     * Its value for each such user, locked until the transaction ends. Under repeatable read only a locking read sees
     * what others have committed since the transaction began.
     */
    List<@Nullable String> lock();

    /** Returns the number of users that were updated. */
    int set(@Nullable String value);

    /** False for no user. For several it throws, so that the transaction is rolled back. */
    static boolean isOne(int users, Name id) {
        if (users > 1) {
            throw new IncorrectUpdateSemanticsDataAccessException(
                    id.key() + ": " + users + " users share one id. Name a unique column or property.");
        }
        return users == 1;
    }
}
