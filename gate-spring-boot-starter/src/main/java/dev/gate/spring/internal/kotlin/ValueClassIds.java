package dev.gate.spring.internal.kotlin;

import dev.gate.internal.kotlin.ValueClass;
import dev.gate.spring.internal.model.ModelLoader;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.core.convert.converter.ConditionalGenericConverter;
import org.springframework.core.convert.support.DefaultConversionService;
import org.springframework.format.FormatterRegistry;

/** Lets an id be a value class on one side and its content on the other, between a parameter and a repository. */
public final class ValueClassIds implements ModelLoader.Converters {

    @Override
    public void addTo(FormatterRegistry registry) {
        registry.addConverter(new Conversion());
    }

    // Not a bean, or Spring Boot would add it to the application's own conversions.
    private static final class Conversion implements ConditionalGenericConverter {

        @Override
        public @Nullable Set<ConvertiblePair> getConvertibleTypes() {
            return null;
        }

        @Override
        public boolean matches(TypeDescriptor source, TypeDescriptor target) {
            Class<?> from = source.getObjectType();
            Class<?> to = target.getObjectType();
            return ValueClass.of(to) != null
                    ? from == ValueClass.contentType(to) || from == String.class
                    : ValueClass.of(from) != null && ValueClass.contentType(from) == to;
        }

        @Override
        public @Nullable Object convert(@Nullable Object id, TypeDescriptor source, TypeDescriptor target) {
            Class<?> to = target.getObjectType();
            Object content = id == null
                    ? null
                    : DefaultConversionService.getSharedInstance()
                            .convert(ValueClass.contentOf(id), ValueClass.contentType(to));
            return content == null ? null : ValueClass.as(to, content);
        }
    }
}
