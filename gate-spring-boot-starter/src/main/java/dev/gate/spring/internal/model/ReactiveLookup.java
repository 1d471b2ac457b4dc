package dev.gate.spring.internal.model;

import java.lang.reflect.Method;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.core.CoroutinesUtils;
import org.springframework.core.KotlinDetector;
import org.springframework.core.ReactiveAdapter;
import org.springframework.core.ReactiveAdapterRegistry;
import org.springframework.util.ReflectionUtils;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Reads from a reactive repository. */
public final class ReactiveLookup {
    private ReactiveLookup() {}

    /**
     * Loads these models, up to the first that is missing, so that no thread has to wait for them. It loads none that
     * comes from a converter or a blocking repository.
     */
    public static Mono<Void> fetch(LoadedModels loaded, Class<?> model, List<@Nullable Object> ids) {
        ModelLoader loader = loaded.loader();
        RepositoryBean repository =
                loader.repositoryOf(model).filter(RepositoryBean::isReactive).orElse(null);
        if (repository == null) {
            return Mono.empty();
        }
        return Flux.fromStream(() -> ids.stream().filter(Objects::nonNull))
                .concatMap(id -> {
                    Object typed = loaded.knows(model, id) ? null : loader.idFor(repository, model, id);
                    return typed == null
                            ? Mono.empty()
                            : findById(repository, typed)
                                    .filter(model::isInstance)
                                    .singleOptional()
                                    .doOnNext(found -> loaded.note(model, id, found.orElse(null)));
                })
                .takeWhile(Optional::isPresent)
                .then();
    }

    static Mono<Object> findById(RepositoryBean repository, Object id) {
        Method findById = repository.findById();
        Object bean = repository.bean().get();
        ReflectionUtils.makeAccessible(findById);
        if (KotlinDetector.isSuspendingFunction(findById)) {
            return Mono.from(CoroutinesUtils.invokeSuspendingFunction(findById, bean, id, null));
        }
        ReactiveAdapter adapter = ReactiveAdapterRegistry.getSharedInstance().getAdapter(findById.getReturnType());
        return Mono.from(Objects.requireNonNull(adapter).toPublisher(ReflectionUtils.invokeMethod(findById, bean, id)));
    }
}
