package dev.gate.spring.internal.unsupported;

import jakarta.persistence.EntityManagerFactory;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.util.TimeZone;
import org.hibernate.boot.spi.SessionFactoryOptions;
import org.hibernate.dialect.Dialect;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.metamodel.MappingMetamodel;
import org.hibernate.metamodel.mapping.JdbcMapping;
import org.hibernate.metamodel.mapping.ModelPart;
import org.hibernate.metamodel.mapping.PropertyBasedMapping;
import org.hibernate.query.criteria.ValueHandlingMode;
import org.hibernate.query.sqm.NodeBuilder;
import org.hibernate.type.descriptor.converter.spi.JpaAttributeConverter;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;

/**
 * What Hibernate tells only through its SPI. A specification gets nothing but a criteria builder, and JPA's metamodel
 * knows neither the columns, nor the dialect, nor the settings in effect.
 *
 * @param jdbcZone the zone in which columns without one are written, or null for the JVM's
 * @param inlinesValues whether operands are written into the SQL
 * @param emptyEmbedded whether Hibernate 6 is set to load an object for an embeddable whose columns are all null
 */
public record HibernateMetadata(
        MappingMetamodel mappings,
        Dialect dialect,
        @Nullable TimeZone jdbcZone,
        boolean padsLists,
        boolean inlinesValues,
        boolean emptyEmbedded) {

    @SuppressWarnings({"deprecation", "removal"}) // Hibernate 6 and 7 share no other way to the factory.
    public static HibernateMetadata of(NodeBuilder builder) {
        SessionFactoryImplementor factory = builder.getTypeConfiguration().getSessionFactory();
        SessionFactoryOptions options = factory.getSessionFactoryOptions();
        return new HibernateMetadata(
                factory.getMappingMetamodel(),
                factory.getJdbcServices().getDialect(),
                options.getJdbcTimeZone(),
                options.inClauseParameterPaddingEnabled(),
                options.getCriteriaValueHandlingMode() == ValueHandlingMode.INLINE,
                Boolean.parseBoolean(
                        String.valueOf(factory.getProperties().get("hibernate.create_empty_composites.enabled"))));
    }

    /** Whether it was read from this factory. */
    public boolean describes(EntityManagerFactory factory) {
        return factory.unwrap(SessionFactoryImplementor.class).getMappingMetamodel() == mappings;
    }

    /** The class of the converter between an attribute and its column, if it has one. */
    public static @Nullable Class<?> converterOf(JdbcMapping mapping) {
        Object converter = mapping.getValueConverter();
        return converter instanceof JpaAttributeConverter<?, ?> jpa
                ? jpa.getConverterJavaType().getJavaTypeClass()
                : converter == null ? null : converter.getClass();
    }

    /** The field or getter by which Hibernate reads the attribute. */
    public static @Nullable Member memberOf(ModelPart part) {
        return part instanceof PropertyBasedMapping mapped
                ? mapped.getPropertyAccess().getGetter().getMember()
                : null;
    }

    /** What the field or getter of an attribute gives for this entity or embedded object. */
    public static @Nullable Object read(Member member, Object owner) {
        if (member instanceof Field field) {
            ReflectionUtils.makeAccessible(field);
            return ReflectionUtils.getField(field, owner);
        }
        ReflectionUtils.makeAccessible((Method) member);
        return ReflectionUtils.invokeMethod((Method) member, owner);
    }
}
