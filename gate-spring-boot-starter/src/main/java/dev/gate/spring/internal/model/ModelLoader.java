package dev.gate.spring.internal.model;

import dev.gate.Decision;
import dev.gate.internal.names.Names;
import dev.gate.spring.GateDeniedException;
import dev.gate.spring.internal.identity.Scoping;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.beans.TypeMismatchException;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.convert.ApplicationConversionService;
import org.springframework.core.ResolvableType;
import org.springframework.core.convert.ConversionFailedException;
import org.springframework.core.convert.ConversionService;
import org.springframework.core.convert.support.DefaultConversionService;
import org.springframework.format.FormatterRegistry;
import org.springframework.format.support.FormattingConversionService;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;
import org.springframework.util.function.SingletonSupplier;

/**
 * Loads a model through a converter that the application registered, or through its repository. Spring's stock
 * conversions are never asked for a model: they would make one out of the client's text, by a constructor or
 * {@code valueOf}.
 */
public final class ModelLoader {

    private static final List<Class<?>> ID_TYPES = List.of(String.class, Long.class, Integer.class, UUID.class);

    /** SQL Server takes 2,100 parameters in a statement. */
    private static final int BATCH = 2000;

    private final Supplier<List<RepositoryBean>> repositories;
    private final Supplier<ConversionService> converters;
    private final ObjectProvider<LookupScopes> scopes;
    private final Map<Class<?>, Optional<RepositoryBean>> byModel = new ConcurrentHashMap<>();

    public ModelLoader(ListableBeanFactory beans) {
        this.repositories = SingletonSupplier.of(() -> RepositoryBean.byDomain(beans).values().stream()
                .map(RepositoryBean::chosenOf)
                .toList());
        this.scopes = beans.getBeanProvider(LookupScopes.class);
        this.converters = SingletonSupplier.of(() -> {
            FormattingConversionService own = new FormattingConversionService();
            ApplicationConversionService.addBeans(own, beans);
            beans.getBeanProvider(Converters.class).forEach(more -> more.addTo(own));
            return own;
        });
    }

    /** What a missing model is answered with. It is a denial, so that a hidden one looks the same. */
    public static GateDeniedException notFound() {
        return new GateDeniedException(Decision.denyAsNotFound());
    }

    /** Whether a type is a value that stands for itself, such as a number, an enum or a list. */
    public static boolean isValue(Class<?> type) {
        return BeanUtils.isSimpleProperty(type) || type.getName().startsWith("java.");
    }

    /** Whether a repository keeps objects of this type. */
    public boolean isStored(Class<?> type) {
        return !isValue(type) && repositoryOf(type).isPresent();
    }

    /** The ability whose scope limits what the model's repository finds by id. */
    public Optional<String> scopeOf(Class<?> model) {
        return repositoryOf(model)
                .flatMap(repository -> scopes.stream()
                        .flatMap(known -> known.abilityOf(repository.findById(), repository.contract()).stream())
                        .findFirst());
    }

    /** Whether a model that no check names is always loaded within a scope. A converter may load it in any way. */
    public boolean loadsScoped(Class<?> model) {
        return scopeOf(model).isPresent() && converterSource(model).isEmpty();
    }

    public boolean canLoad(Class<?> model) {
        return !isValue(model)
                && (repositoryOf(model).isPresent() || converterSource(model).isPresent());
    }

    /** The rest of a sentence, for a model that cannot be loaded. */
    public static String cannotLoad(Class<?> model) {
        String name = Names.of(model);
        return "has no way to load a " + name + ".\nAdd a Spring Data repository for it, or a Converter<String, " + name
                + "> bean. A constructor or valueOf does not count, since it would build the model from "
                + "what the client sends.";
    }

    /** The rest of a warning, for a key that {@link ModelKeys#isAmbiguous is ambiguous}. */
    public static String ambiguous(Class<?> model, String name) {
        return Names.quote(name) + " is text, so Gate loads the " + Names.of(model) + " through its Converter<String, "
                + Names.of(model) + ">. If the method takes it for the primary key, the two may mean different rows.\n"
                + "Take it as a number, a UUID or the " + Names.of(model) + " itself, or give it a name such as slug.";
    }

    /** Throws if the model cannot be loaded. */
    public ModelKeys keysOf(Class<?> model) {
        requireLoadable(model);
        return new ModelKeys(model, idType(model), repositoryOf(model).isPresent(), converters.get());
    }

    private void requireLoadable(Class<?> model) {
        if (!canLoad(model)) {
            throw new IllegalStateException("Gate " + cannotLoad(model));
        }
    }

    /** Throws {@link #notFound()} if there is no such model, or if the id cannot be one. */
    public <T> T load(Class<T> model, @Nullable Object id) {
        Object found = find(model, id);
        if (found == null) {
            throw notFound();
        }
        return model.cast(found);
    }

    @Nullable
    Object find(Class<?> model, @Nullable Object id) {
        requireLoadable(model);
        Object found = id == null || isUnusable(id) ? null : lookUp(model, id);
        return model.isInstance(found) ? found : null;
    }

    /** The id as the repository takes it; null if it cannot be one, or if a converter loads the model by it. */
    @Nullable
    Object idFor(RepositoryBean repository, Class<?> model, @Nullable Object id) {
        if (id == null || isUnusable(id) || isConverted(model, id)) {
            return null;
        }
        return id instanceof Row row ? row.id() : asValue(id, repository.idType());
    }

    /** Whether it is text that names nothing, or that a database would refuse. */
    public static boolean isUnusable(Object key) {
        return key instanceof String text && (text.isBlank() || text.indexOf('\0') >= 0);
    }

    /** The models of those ids that the repository can find in one query, each under its id as it was given. */
    Map<Object, Object> findTogether(Class<?> model, List<@Nullable Object> ids) {
        RepositoryBean repository = repositoryOf(model).orElse(null);
        if (repository == null) {
            return Map.of();
        }
        Map<Object, Object> given = new LinkedHashMap<>();
        for (Object id : ids) {
            Object typed = idFor(repository, model, id);
            if (id != null && typed != null) {
                given.put(typed, id);
            }
        }
        Map<Object, Object> found = new HashMap<>();
        for (List<Object> some : inBatches(List.copyOf(given.keySet()))) {
            for (Object row : repository.findTogether(some)) {
                Object id = given.get(idOf(row));
                if (id != null && model.isInstance(row)) {
                    found.put(id, row);
                }
            }
        }
        return found;
    }

    /** The keys, in lists that fit into one statement. */
    public static List<List<Object>> inBatches(List<Object> keys) {
        return inBatches(keys, BATCH);
    }

    /** The keys, in lists of at most this size. */
    public static List<List<Object>> inBatches(List<Object> keys, int size) {
        List<List<Object>> batches = new ArrayList<>();
        for (int from = 0; from < keys.size(); from += size) {
            batches.add(keys.subList(from, Math.min(from + size, keys.size())));
        }
        return batches;
    }

    /** Whether the model's repository has a method such as {@code findBySlug}. */
    public boolean canFindBy(Class<?> model, String attribute, Class<?> type) {
        return repositoryOf(model)
                .flatMap(repository -> repository.finder(attribute, type))
                .isPresent();
    }

    /** What {@link #canFindBy that method} finds. */
    public List<Object> findBy(Class<?> model, String attribute, Class<?> type, Object value) {
        requireLoadable(model);
        RepositoryBean repository = repositoryOf(model).orElseThrow();
        return repository.findBy(repository.finder(attribute, type).orElseThrow(), value);
    }

    /** An id that loads the model by this primary key, also past a converter of text; null if it cannot be one. */
    public @Nullable Object primaryKey(Class<?> model, Object value) {
        requireLoadable(model);
        Object typed = isUnusable(value) ? null : asValue(value, idType(model));
        return typed instanceof String && isStored(model) && isConverted(model, typed) ? new Row(model, typed) : typed;
    }

    /** The primary key of a model, or of a lazy reference to one. Without Spring Data's help, a getter tells it. */
    public @Nullable Object idOf(Object model) {
        return rowOf(model)
                .map(Row::id)
                .or(() -> idGetter(model.getClass()).map(getter -> {
                    ReflectionUtils.makeAccessible(getter);
                    return ReflectionUtils.invokeMethod(getter, model);
                }))
                .orElse(null);
    }

    /** The type of what {@link #idOf} gives; empty if it gives nothing. */
    public Optional<Class<?>> idTypeOf(Class<?> model) {
        return repositoryOf(model)
                .filter(RepositoryBean::generated)
                .<Class<?>>map(RepositoryBean::idType)
                .or(() -> idGetter(model)
                        .map(getter ->
                                ClassUtils.resolvePrimitiveIfNecessary(ResolvableType.forMethodReturnType(getter, model)
                                        .toClass())));
    }

    private static Optional<Method> idGetter(Class<?> model) {
        return Stream.of("getId", "id")
                .flatMap(name -> Stream.ofNullable(ReflectionUtils.findMethod(model, name)))
                .findFirst();
    }

    /** A value that is equal for two ids that load the same way, such as "7" and 7L for one repository. */
    @Nullable
    Object keyOf(Class<?> model, @Nullable Object id) {
        return id == null || id instanceof Row || !canLoad(model) || isConverted(model, id)
                ? id
                : asValue(id, idType(model));
    }

    /** The row that saving the object would write to; empty if it has no id, or no repository. */
    public Optional<Row> rowOf(@Nullable Object model) {
        return model == null
                ? Optional.empty()
                : repositoryOf(model.getClass()).flatMap(repository -> repository.rowOf(model));
    }

    public boolean exists(Row row) {
        // A row that a scope hides is there all the same, and saving would write to it.
        return Scoping.readingAll(() -> repositoryOf(row.type()).orElseThrow().find(row.id()) != null);
    }

    private Class<?> idType(Class<?> model) {
        return repositoryOf(model)
                .<Class<?>>map(RepositoryBean::idType)
                .or(() -> converterSource(model))
                .orElseThrow();
    }

    private boolean isConverted(Class<?> model, Object id) {
        return !(id instanceof Row) && converters.get().canConvert(id.getClass(), model);
    }

    private @Nullable Object lookUp(Class<?> model, Object id) {
        if (isConverted(model, id)) {
            return convert(converters.get(), id, model);
        }
        Object typed = id instanceof Row row ? row.id() : asValue(id, idType(model));
        if (typed == null) {
            return null;
        }
        RepositoryBean repository = repositoryOf(model).orElse(null);
        return repository != null ? repository.find(typed) : convert(converters.get(), typed, model);
    }

    /** An id or another value as the given type; null if it cannot be one. */
    public @Nullable Object asValue(Object value, Class<?> type) {
        if (type.isInstance(value)) {
            return value;
        }
        if (converters.get().canConvert(value.getClass(), type)) {
            return convert(converters.get(), value, type);
        }
        ConversionService stock = DefaultConversionService.getSharedInstance();
        return isCutShort(value, type) || !stock.canConvert(value.getClass(), type)
                ? null
                : convert(stock, value, type);
    }

    /** Whether a stock conversion would drop a part of the value: all ids but the first, a fraction, or the gap in "1 2". */
    private static boolean isCutShort(Object value, Class<?> type) {
        return ModelKeys.holdsSeveral(value.getClass())
                || value instanceof Optional
                || (value instanceof String text
                        && Number.class.isAssignableFrom(type)
                        && StringUtils.containsWhitespace(text.strip()))
                || (value instanceof Number number && number.doubleValue() % 1 != 0);
    }

    private static @Nullable Object convert(ConversionService service, Object value, Class<?> type) {
        try {
            return service.convert(value, type);
        } catch (ConversionFailedException e) {
            throwUnlessNoId(e);
            return null;
        }
    }

    /** Throws what made a conversion fail, unless it says "this is no id". A database that is down is no missing model. */
    public static void throwUnlessNoId(Exception failedConversion) {
        Throwable cause = failedConversion;
        while (cause instanceof ConversionFailedException || cause instanceof TypeMismatchException) {
            cause = cause.getCause();
        }
        if (cause instanceof Error error) {
            throw error;
        }
        if (cause instanceof RuntimeException failure
                && !(cause instanceof IllegalArgumentException || cause instanceof NoSuchElementException)) {
            throw failure;
        }
    }

    private Optional<Class<?>> converterSource(Class<?> model) {
        return ID_TYPES.stream()
                .filter(source -> converters.get().canConvert(source, model))
                .findFirst();
    }

    Optional<RepositoryBean> repositoryOf(Class<?> model) {
        Optional<RepositoryBean> nearest = byModel.get(model);
        if (nearest == null) {
            nearest = repositories.get().stream()
                    .filter(repository -> repository.domain().isAssignableFrom(model))
                    .reduce((one, other) -> other.domain().isAssignableFrom(one.domain()) ? one : other);
            byModel.put(model, nearest);
        }
        return nearest;
    }

    /** A bean that knows further places where the application registers converters. */
    @FunctionalInterface
    public interface Converters {

        void addTo(FormatterRegistry registry);
    }
}
