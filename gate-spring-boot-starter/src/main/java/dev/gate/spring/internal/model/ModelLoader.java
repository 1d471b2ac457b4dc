package dev.gate.spring.internal.model;

import dev.gate.Decision;
import dev.gate.internal.names.Names;
import dev.gate.spring.GateDeniedException;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.beans.TypeMismatchException;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.boot.convert.ApplicationConversionService;
import org.springframework.core.convert.ConversionFailedException;
import org.springframework.core.convert.ConversionService;
import org.springframework.core.convert.support.DefaultConversionService;
import org.springframework.format.FormatterRegistry;
import org.springframework.format.support.FormattingConversionService;
import org.springframework.util.StringUtils;
import org.springframework.util.function.SingletonSupplier;

/**
 * Loads a model through a converter that the application registered, or through its repository. Spring's stock
 * conversions are never asked for a model: they would make one out of the client's text, by a constructor or
 * {@code valueOf}.
 */
public final class ModelLoader {

    private static final List<Class<?>> ID_TYPES = List.of(String.class, Long.class, Integer.class, UUID.class);

    private final Supplier<List<RepositoryBean>> repositories;
    private final Supplier<ConversionService> converters;
    private final Map<Class<?>, Optional<RepositoryBean>> byModel = new ConcurrentHashMap<>();

    public ModelLoader(ListableBeanFactory beans) {
        this.repositories = SingletonSupplier.of(() -> RepositoryBean.byDomain(beans).values().stream()
                .map(RepositoryBean::chosenOf)
                .toList());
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

    public boolean canLoad(Class<?> model) {
        return !isValue(model)
                && (repositoryOf(model).isPresent() || converterSource(model).isPresent());
    }

    /** The rest of a sentence, for a model that cannot be loaded. */
    public static String cannotLoad(Class<?> model) {
        String name = Names.of(model);
        return "has no way to load a " + name + ".\nAdd a Spring Data repository for it, or a Converter<String, " + name
                + "> bean. A constructor or valueOf does not count, since it would take the client's word.";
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
        requireLoadable(model);
        boolean unusable = id instanceof String text && (text.isBlank() || text.indexOf('\0') >= 0);
        Object found = id == null || unusable ? null : find(model, id);
        if (!model.isInstance(found)) {
            throw notFound();
        }
        return model.cast(Objects.requireNonNull(found));
    }

    /** A value that is equal for two ids that load the same way, such as "7" and 7L for one repository. */
    public @Nullable Object keyOf(Class<?> model, @Nullable Object id) {
        return id == null || !canLoad(model) || converters.get().canConvert(id.getClass(), model)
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
        return repositoryOf(row.type()).orElseThrow().find(row.id()) != null;
    }

    private Class<?> idType(Class<?> model) {
        return repositoryOf(model)
                .<Class<?>>map(RepositoryBean::idType)
                .or(() -> converterSource(model))
                .orElseThrow();
    }

    private @Nullable Object find(Class<?> model, Object id) {
        if (converters.get().canConvert(id.getClass(), model)) {
            return convert(converters.get(), id, model);
        }
        Object typed = asValue(id, idType(model));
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

    private Optional<RepositoryBean> repositoryOf(Class<?> model) {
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
