package dev.gate.spring.internal.provider;

import dev.gate.internal.names.Names;
import dev.gate.spring.internal.unsupported.EntitySnapshots;
import dev.gate.spring.internal.unsupported.OpenSessions;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.EntityTransaction;
import jakarta.persistence.LockModeType;
import jakarta.persistence.metamodel.Attribute;
import jakarta.persistence.metamodel.EntityType;
import jakarta.persistence.metamodel.SingularAttribute;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.hibernate.FlushMode;
import org.hibernate.Hibernate;
import org.hibernate.Session;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.orm.jpa.EntityManagerFactoryUtils;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** Users that are entities. */
final class JpaUsers extends StoredUsers {

    private final EntityManagerFactory factory;
    private final EntityType<?> entity;
    private final Map<String, Slot> slots = new TreeMap<>();
    private final SingularAttribute<?, ?> idProperty;
    private final FetchPlan plan;

    JpaUsers(ProviderKeys keys, ListableBeanFactory beans) {
        super(keys);
        this.factory = unitOf(keys.model(), beans);
        this.entity = factory.getMetamodel().entity(keys.model());
        for (SingularAttribute<?, ?> property : entity.getSingularAttributes()) {
            Class<?> type = EntityProperties.typeOf(property, entity.getJavaType());
            slots.put(property.getName(), new Slot(property.getName(), KeyType.of(type)));
        }
        this.idProperty = property(require(keys.id()));
        this.plan = new FetchPlan(entity);
    }

    /** The persistence unit is the one that has the model; of several that do, the primary one. */
    private EntityManagerFactory unitOf(Class<?> model, ListableBeanFactory beans) {
        ObjectProvider<EntityManagerFactory> units = beans.getBeanProvider(EntityManagerFactory.class);
        List<EntityManagerFactory> all = units.stream().toList();
        if (all.isEmpty()) {
            throw keys.fault(
                    "driver", "the jpa driver needs an EntityManagerFactory bean. Configure JPA and its data source.");
        }
        List<EntityManagerFactory> owners = all.stream()
                .filter(unit ->
                        unit.getMetamodel().getEntities().stream().anyMatch(type -> model.equals(type.getJavaType())))
                .toList();
        if (owners.isEmpty()) {
            throw keys.fault(
                    "model",
                    model.getName() + " is not an entity. Mark it @Entity in a package that is scanned, or use the jdbc"
                            + " driver.");
        }
        EntityManagerFactory unit = owners.size() == 1 ? owners.get(0) : units.getIfUnique();
        if (unit == null || !owners.contains(unit)) {
            throw keys.fault(
                    "model", model.getName() + " is in several persistence units. Mark one of them as @Primary.");
        }
        return unit;
    }

    @Override
    Map<String, Slot> slots() {
        return slots;
    }

    @Override
    String lacks() {
        return Names.of(userType()) + " has no persistent property";
    }

    @Override
    public Optional<Object> idOf(Object user) {
        // A lazy reference knows its primary key without being loaded.
        return Optional.ofNullable(user)
                .filter(userType()::isInstance)
                .map(own -> idProperty.isId() && !Hibernate.isInitialized(own)
                        ? factory.getPersistenceUnitUtil().getIdentifier(own)
                        : EntityProperties.read(idProperty, own));
    }

    @Override
    List<Row> find(Slot where, Object value, List<Slot> wanted) {
        // Secrets are selected beside the entity: an instance that is already managed may hold old ones.
        String jpql =
                "select u, " + wanted.stream().map(slot -> "u." + slot.name()).collect(Collectors.joining(", "))
                        + " from " + entity.getName() + " u" + plan.joins() + " where u." + where.name() + " = :value";
        return withEntityManager(entities -> {
            List<Row> rows = new ArrayList<>();
            Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
            for (Object[] result : entities.createQuery(jpql, Object[].class)
                    .setParameter("value", value)
                    .getResultList()) {
                Object user = Hibernate.unproxy(result[0]);
                Object id = idOf(user).orElse(null);
                if (id != null && seen.add(user)) {
                    plan.complete(user);
                    rows.add(new Row(user, id, slot -> Objects.toString(result[wanted.indexOf(slot) + 1], null)));
                }
            }
            return rows;
        });
    }

    @Override
    <T> T change(Slot id, Object idValue, Slot target, Function<Cell, T> work) {
        String users = entity.getName() + " u";
        String where = " where u." + id.name() + " = :id";
        Function<EntityManager, T> change = entities -> work.apply(new Cell() {
            @Override
            public List<@Nullable String> lock() {
                List<@Nullable String> values = new ArrayList<>(
                        entities.createQuery("select u." + target.name() + " from " + users + where, String.class)
                                .setParameter("id", idValue)
                                .setLockMode(LockModeType.PESSIMISTIC_WRITE)
                                .getResultList());
                if (values.size() == 1) {
                    updateManaged(entities, idValue, property(target), values.get(0));
                }
                return values;
            }

            @Override
            public int set(@Nullable String value) {
                int rows = entities.createQuery("update " + users + " set u." + target.name() + " = :value" + where)
                        .setParameter("value", value)
                        .setParameter("id", idValue)
                        .executeUpdate();
                if (rows == 1) {
                    updateManaged(entities, idValue, property(target), value);
                }
                return rows;
            }
        });
        return withEntityManager(entities -> TransactionSynchronizationManager.isActualTransactionActive()
                ? change.apply(entities)
                : inOwnTransaction(entities, change));
    }

    @Override
    void assign(Object user, Slot target, @Nullable String value) {
        // Saving this instance later would otherwise bring the old value back.
        if (userType().isInstance(user) && Hibernate.isInitialized(user)) {
            EntityProperties.write(property(target), user, value);
        }
    }

    /** The thread's own if it has one: waiting for a second connection while holding one can starve the pool. */
    private <T> T withEntityManager(Function<EntityManager, T> work) {
        return OpenSessions.onOneConnection(() -> {
            EntityManager bound = EntityManagerFactoryUtils.getTransactionalEntityManager(factory);
            if (bound != null) {
                return work.apply(bound);
            }
            try (EntityManager own = factory.createEntityManager()) {
                return work.apply(own);
            }
        });
    }

    /** Without a transaction manager, which may set the thread's entity manager aside and take a second connection. */
    private static <T> T inOwnTransaction(EntityManager entities, Function<EntityManager, T> update) {
        // An entity manager that is open for the view may hold changes that the application never meant to save.
        Session session = entities.unwrap(Session.class);
        FlushMode before = session.getHibernateFlushMode();
        EntityTransaction transaction = entities.getTransaction();
        transaction.begin();
        try {
            session.setHibernateFlushMode(FlushMode.MANUAL);
            T result = update.apply(entities);
            transaction.commit();
            return result;
        } finally {
            session.setHibernateFlushMode(before);
            if (transaction.isActive()) {
                transaction.rollback();
            }
        }
    }

    /**
     * Hibernate writes every column of a changed entity, so a managed instance must learn the new value. So must its
     * snapshot, or the instance would count as changed and write all of its other columns over newer ones.
     */
    private void updateManaged(EntityManager entities, Object id, Attribute<?, ?> target, @Nullable String value) {
        EntitySnapshots.update(entities, user -> idOf(user).equals(Optional.of(id)), target.getName(), value)
                .forEach(user -> EntityProperties.write(target, user, value));
    }

    private SingularAttribute<?, ?> property(Slot slot) {
        return entity.getSingularAttribute(slot.name());
    }
}
