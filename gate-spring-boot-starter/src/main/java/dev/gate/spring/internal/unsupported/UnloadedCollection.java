package dev.gate.spring.internal.unsupported;

import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Member;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.hibernate.Hibernate;
import org.hibernate.collection.spi.AbstractPersistentCollection;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.persister.collection.CollectionPersister;
import org.jspecify.annotations.Nullable;

/**
 * A lazy collection that is not loaded. It is read past its getter, which may wrap or copy it, and only the collection
 * itself knows the entity around an embedded owner.
 *
 * @param path the attributes that lead from the entity to it
 */
public record UnloadedCollection(
        Object value,
        Object entity,
        Class<?> entityType,
        List<String> path,
        Member member,
        @Nullable EntityManager session) {

    /** The annotations by which a collection may be loaded with other elements than a join finds. */
    public static final Set<String> OWN_LOADERS = Set.of("SQLSelect", "HQLSelect", "Loader", "CollectionType");

    /** Null if the owner, an entity or an embedded object, has no such attribute, or has loaded it. */
    public static @Nullable UnloadedCollection of(Object owner, String attribute, EntityManagerFactory factory) {
        Member member = factory.getMetamodel().managedType(owner.getClass()).getPluralAttributes().stream()
                .filter(plural -> plural.getName().equals(attribute))
                .findFirst()
                .map(plural -> plural.getJavaMember())
                .orElse(null);
        if (member == null
                || !(HibernateMetadata.read(member, owner) instanceof AbstractPersistentCollection<?> collection)
                || collection.wasInitialized()
                || collection.getRole() == null
                || collection.getOwner() == null) {
            return null;
        }
        CollectionPersister role = factory.unwrap(SessionFactoryImplementor.class)
                .getMappingMetamodel()
                .getCollectionDescriptor(collection.getRole());
        String path = role.getRole()
                .substring(role.getOwnerEntityPersister().getEntityName().length() + 1);
        return new UnloadedCollection(
                collection,
                collection.getOwner(),
                role.getOwnerEntityPersister().getMappedClass(),
                List.of(path.split("\\.")),
                member,
                LazyState.ifOpen(collection.getSession()));
    }

    /** Whether one query can load both. */
    @SuppressWarnings("ReferenceEquality")
    public boolean isBeside(UnloadedCollection other) {
        return entityType == other.entityType && path.equals(other.path) && session == other.session;
    }

    public boolean hasOwnLoader() {
        return member instanceof AnnotatedElement element
                && Stream.of(element.getAnnotations())
                        .anyMatch(annotation ->
                                OWN_LOADERS.contains(annotation.annotationType().getSimpleName()));
    }

    /** Loads the same collection in a managed copy of the entity, and returns its owner there. */
    public Object loadIn(Object copy) {
        String embedded = String.join(".", path.subList(0, path.size() - 1));
        Object owner = embedded.isEmpty() ? copy : PrivateFields.required(copy, embedded);
        Hibernate.initialize(HibernateMetadata.read(member, owner));
        return owner;
    }
}
