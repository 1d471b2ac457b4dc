package dev.gate.spring.internal.queries;

import java.lang.reflect.AnnotatedElement;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hibernate.metamodel.mapping.EmbeddableValuedModelPart;
import org.hibernate.metamodel.mapping.EntityAssociationMapping;
import org.hibernate.metamodel.mapping.EntityMappingType;
import org.hibernate.metamodel.mapping.ManagedMappingType;
import org.hibernate.metamodel.mapping.MappingType;
import org.hibernate.metamodel.mapping.PluralAttributeMapping;
import org.jspecify.annotations.Nullable;

/**
 * What the condition of a bulk delete must not read.
 *
 * <p>Hibernate deletes from an entity's tables one after the other, link tables first, and repeats the condition each
 * time. A condition that reads one of them means other rows in each statement.
 */
final class BulkDelete {

    // By name, since Hibernate's versions do not all have each.
    private static final Set<String> ANNOTATIONS_WITH_SQL = Set.of(
            "Formula",
            "JoinFormula",
            "JoinColumnOrFormula",
            "JoinColumnsOrFormulas",
            "ColumnTransformer",
            "SQLRestriction",
            "Where",
            "Filter",
            "Filters",
            "Subselect");
    private static final Pattern SUBQUERY = Pattern.compile("select\\b", Pattern.CASE_INSENSITIVE);
    private static final String FIX = " Load the rows with findAll(..), and give them to deleteAll(..).";

    private final Set<String> emptiedEarly = new HashSet<>();
    private final Set<String> unreadable = new HashSet<>();

    BulkDelete(EntityMappingType entity, Vendor vendor) {
        boolean severalTables = entity.getSqmMultiTableMutationStrategy() != null;
        Stream.concat(Stream.of(entity), entity.getSubMappingTypes().stream()).forEach(type -> {
            addLinkTables(type);
            if (severalTables) {
                emptiedEarly.addAll(tablesOf(type));
            }
        });
        if (vendor == Vendor.MYSQL) {
            unreadable.addAll(tablesOf(entity));
        }
    }

    void requireUndisturbed(AttributePath path) {
        for (int i = 0; i < path.steps().size(); i++) {
            AttributePath.Step step = path.steps().get(i);
            boolean joined = i < path.joins().size();
            if (!emptiedEarly.isEmpty() && hasSubquery(step, joined)) {
                throw path.refusal(
                        "the mapping of " + step.name() + " has a subquery, which may read a table that a bulk delete "
                                + "empties before it deletes the rows." + FIX);
            }
            if (joined) {
                requireUndisturbed(path, tablesBehind(step));
            }
        }
    }

    /** The same for the rows of a subquery that selects this key. */
    void requireUndisturbed(AttributePath key, EntityMappingType selected) {
        if (!emptiedEarly.isEmpty() && hasSubquery(classesOf(selected))) {
            throw key.refusal("the mapping of its entity has a subquery, which may read a table that a bulk delete "
                    + "empties before it deletes the rows." + FIX);
        }
        requireUndisturbed(key, tablesOf(selected));
    }

    private void requireUndisturbed(AttributePath path, Set<String> tables) {
        for (String table : tables) {
            if (emptiedEarly.contains(table)) {
                throw path.refusal(
                        "it reads the table " + table + ", which a bulk delete changes before it has deleted the "
                                + "rows, so that other rows would go than the check allows." + FIX);
            }
            if (unreadable.contains(table)) {
                throw path.refusal("on this database a bulk delete cannot read its own table, " + table
                        + ", in a subquery." + FIX);
            }
        }
    }

    private void addLinkTables(ManagedMappingType owner) {
        owner.forEachAttributeMapping(attribute -> {
            if (attribute instanceof PluralAttributeMapping plural && plural.getSeparateCollectionTable() != null) {
                emptiedEarly.add(plainName(plural.getSeparateCollectionTable()));
            } else if (attribute instanceof EmbeddableValuedModelPart embedded) {
                addLinkTables(embedded.getEmbeddableTypeDescriptor());
            }
        });
    }

    /** The tables that a join along this attribute reads. */
    private static Set<String> tablesBehind(AttributePath.Step step) {
        Set<String> tables = step.type() instanceof EntityMappingType target ? tablesOf(target) : new HashSet<>();
        if (step.part() instanceof PluralAttributeMapping plural) {
            tables.add(plainName(plural.getKeyDescriptor().getKeyTable()));
        } else if (step.part() instanceof EntityAssociationMapping relation) {
            String keyTable = relation.getForeignKeyDescriptor().getKeyTable();
            EntityMappingType owner = step.part().findContainingEntityMapping();
            if (owner == null || !owner.getMappedTableDetails().getTableName().equals(keyTable)) {
                tables.add(plainName(keyTable));
            }
        }
        return tables;
    }

    private static Set<String> tablesOf(EntityMappingType entity) {
        Set<String> tables = new HashSet<>();
        entity.visitQuerySpaces(table -> tables.add(plainName(table)));
        return tables;
    }

    /** Two mappings may spell one table with and without its schema, or quotes. */
    private static String plainName(String table) {
        return table.substring(table.lastIndexOf('.') + 1)
                .replaceAll("[\"`\\[\\]]", "")
                .toLowerCase(Locale.ROOT);
    }

    private static boolean hasSubquery(AttributePath.Step step, boolean joined) {
        Stream<@Nullable Object> annotated = Stream.of(step.member());
        return hasSubquery(joined ? Stream.concat(annotated, classesOf(step.type())) : annotated);
    }

    private static Stream<Class<?>> classesOf(MappingType mapped) {
        return Stream.iterate(
                mapped.getMappedJavaType().getJavaTypeClass(), type -> type != null, Class::getSuperclass);
    }

    private static boolean hasSubquery(Stream<?> annotated) {
        return annotated
                .flatMap(place -> place instanceof AnnotatedElement element
                        ? Stream.of(element.getAnnotations())
                        : Stream.empty())
                .filter(annotation -> ANNOTATIONS_WITH_SQL.contains(
                        annotation.annotationType().getSimpleName()))
                .anyMatch(annotation -> SUBQUERY.matcher(annotation.toString()).find());
    }
}
