package dev.gate.spring.internal.repositories;

import dev.gate.spring.internal.unsupported.QueryTree;
import dev.gate.spring.internal.unsupported.RepositoryInternals;
import jakarta.persistence.EntityManagerFactory;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.springframework.data.jpa.repository.query.PartTreeJpaQuery;
import org.springframework.data.repository.core.support.QueryCreationListener;
import org.springframework.data.repository.query.RepositoryQuery;

/** The queries that Spring Data has made for the methods of one repository. */
final class DeclaredQueries implements QueryCreationListener<RepositoryQuery> {

    private final EntityManagerFactory factory;
    private final List<RepositoryQuery> all = new CopyOnWriteArrayList<>();
    private final Map<String, NamedQuery> byName = new ConcurrentHashMap<>();

    DeclaredQueries(EntityManagerFactory factory) {
        this.factory = factory;
    }

    @Override
    public void onCreation(RepositoryQuery query) {
        all.add(query);
    }

    List<RepositoryQuery> all() {
        return all;
    }

    NamedQuery named(String name) {
        return byName.computeIfAbsent(name, key -> NamedQuery.read(key, factory));
    }

    /** Why the query cannot be narrowed, as the rest of a sentence. */
    Optional<String> obstacleIn(RepositoryQuery query, Class<?> entity) {
        if (query instanceof PartTreeJpaQuery) {
            return Optional.empty();
        }
        try {
            List<String> names = RepositoryInternals.namesOf(query);
            List<String> texts = names != null
                    ? names.stream().map(name -> named(name).text()).toList()
                    : RepositoryInternals.textsOf(query);
            if (texts == null) {
                return Optional.of("it is a native query or a procedure. Write it in JPQL.");
            }
            return texts.stream()
                    .flatMap(text ->
                            Narrowing.obstacleIn(QueryTree.of(text, null, factory.getCriteriaBuilder()), entity)
                                    .stream())
                    .findFirst();
        } catch (RuntimeException unreadable) {
            return Optional.of(String.valueOf(unreadable.getMessage()));
        }
    }
}
