package org.springframework.data.later;

import java.util.List;

/** Stands in for an interface to which a later Spring Data has added a method. */
public interface LaterRepository {

    List<?> findEverything();

    default List<?> findAnything() {
        return List.of();
    }
}
