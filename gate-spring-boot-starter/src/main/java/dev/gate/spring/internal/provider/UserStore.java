package dev.gate.spring.internal.provider;

import dev.gate.internal.names.Names;
import dev.gate.spring.internal.provider.ProviderKeys.Name;
import dev.gate.spring.internal.startup.Findings;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What differs between a table and an entity. {@link DatabaseUsers} holds the rules that they share. */
interface UserStore {

    /** A user, with the stored values of the slots that were asked for; those that are null are absent. */
    record Row(Object user, Object id, Map<Slot, String> values) {

        @Nullable
        String value(@Nullable Slot slot) {
            return slot == null ? null : values.get(slot);
        }

        /** The values are secrets. */
        @Override
        public String toString() {
            return "Row";
        }
    }

    Class<?> model();

    /** The columns or properties, by their names. */
    Map<String, Slot> slots();

    /** The start of the message for a name that has no slot. */
    String lacks();

    default Optional<Slot> slot(Name name) {
        return Spelling.find(name.name(), slots().keySet()).map(slots()::get);
    }

    default Slot require(Name name) {
        Set<String> known = slots().keySet();
        return slot(name)
                .orElseThrow(() -> name.fault(lacks() + " " + Names.quote(name.name()) + ". "
                        + Names.didYouMean(name.name(), known) + "Add it, or set the key to one of: "
                        + String.join(", ", known) + "."));
    }

    /** Checks that the model can be filled, where no mapping has seen to that. */
    default void verify() {}

    /** Reports the parts of the model that it leaves empty. */
    default void warn(Findings findings) {}

    /** The id that an instance of the model holds. */
    @Nullable
    Object idOf(Object user);

    /** Every user that the database takes to have this value, each once. */
    List<Row> find(Slot where, Object value, List<Slot> wanted);

    /** Gives an instance the value that has just been stored, if instances can be saved. */
    default void assign(Object user, Slot target, @Nullable String value) {}

    /** Sets one slot of one user, in the caller's transaction or else its own. False if there is no such user. */
    boolean update(Slot id, Object idValue, Slot target, @Nullable String value);
}
