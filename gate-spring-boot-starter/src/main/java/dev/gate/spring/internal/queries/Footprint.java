package dev.gate.spring.internal.queries;

import dev.gate.Condition;
import dev.gate.Property;
import dev.gate.ValueSet;
import dev.gate.internal.reading.StoredValues;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.hibernate.metamodel.MappingMetamodel;
import org.hibernate.metamodel.mapping.EmbeddableValuedModelPart;
import org.hibernate.metamodel.mapping.EntityMappingType;
import org.hibernate.metamodel.mapping.MappingType;
import org.hibernate.metamodel.mapping.ModelPart;

/** What a condition on an entity reads. */
public final class Footprint {

    private final MappingMetamodel mappings;
    private final Set<String> attributes = new LinkedHashSet<>();
    private final Set<ModelPart> parts = new HashSet<>();
    private final Set<Class<?>> entities = new HashSet<>();
    private boolean local = true;

    public Footprint(Condition<?> condition, Class<?> entity, MappingMetamodel mappings) {
        this.mappings = mappings;
        add(condition, mappings.getEntityDescriptor(entity), true);
    }

    /** The entity's own attributes at which its paths begin. */
    public Set<String> attributes() {
        return attributes;
    }

    /** The attributes on all its paths, also behind relations and in subqueries. */
    public Set<ModelPart> parts() {
        return parts;
    }

    /** The entities whose rows it joins or selects from. */
    public Set<Class<?>> entities() {
        return entities;
    }

    /** Whether the entity's own row answers it, with no other table. */
    public boolean isLocal() {
        return local;
    }

    private void add(Condition<?> condition, MappingType start, boolean own) {
        if (condition instanceof Condition.Not<?> not) {
            add(not.negated(), start, own);
        } else if (condition instanceof Condition.Any<?> any) {
            AttributePath path = AttributePath.toElements(any.collection(), start);
            add(path, own);
            add(any.element(), path.endType(), false);
        } else if (condition instanceof Condition.Comparison<?> comparison) {
            add(AttributePath.toValue(comparison.property(), start), own);
            if (comparison.valueSet() != null) {
                add(comparison.valueSet());
            }
        } else {
            Translation.partsOf(condition).forEach(part -> add(part, start, own));
        }
    }

    private void add(ValueSet<?> set) {
        local &= !(set instanceof StoredValues<?>);
        if (set instanceof KeySelection selection) {
            addRows(selection.entity(), selection.where(), List.of(selection.key()));
        } else if (set instanceof KeyWalk walk) {
            add(walk.start());
            addRows(walk.entity(), Condition.always(), List.of(walk.from(), walk.to()));
        }
    }

    private void addRows(Class<?> entity, Condition<?> where, List<Property<?, ?>> keys) {
        // An entity of another persistence unit has no attribute that a statement of this one could set.
        MappingType type = mappings.findEntityDescriptor(entity);
        if (type != null) {
            entities.add(entity);
            keys.forEach(key -> add(AttributePath.toValue(key, type), false));
            add(where, type, false);
        }
    }

    private void add(AttributePath path, boolean own) {
        if (own) {
            attributes.add(path.steps().get(0).name());
        }
        local &= path.joins().isEmpty();
        for (AttributePath.Step step : path.steps().subList(0, path.joined())) {
            if (step.type() instanceof EntityMappingType joined) {
                entities.add(joined.getMappedJavaType().getJavaTypeClass());
            }
        }
        List<AttributePath.Step> steps = new ArrayList<>(path.steps());
        // Of an embedded object on the way, only the part that follows is read.
        steps.subList(0, steps.size() - 1).removeIf(step -> step.part() instanceof EmbeddableValuedModelPart);
        steps.forEach(step -> parts.add(step.part()));
    }
}
