package dev.gate.spring.internal.unsupported;

import dev.gate.internal.names.Names;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import java.lang.reflect.Method;
import org.hibernate.Hibernate;
import org.hibernate.bytecode.enhance.spi.interceptor.BytecodeLazyAttributeInterceptor;
import org.hibernate.engine.spi.PersistentAttributeInterceptable;
import org.hibernate.engine.spi.SelfDirtinessTracker;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.engine.spi.SharedSessionContractImplementor;
import org.hibernate.proxy.HibernateProxy;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** What a lazy reference knows without loading its row. No public API tells which session it belongs to. */
public final class LazyState {

    private LazyState() {}

    public static Class<?> classOf(Object entity) {
        return entity instanceof HibernateProxy proxy
                ? proxy.getHibernateLazyInitializer().getPersistentClass()
                : entity.getClass();
    }

    /** Whether it is a reference with bytecode enhancement that has taken a change, and has not loaded its row. */
    static boolean isChangedUnloaded(Object entity) {
        return !Hibernate.isInitialized(entity)
                && entity instanceof SelfDirtinessTracker enhanced
                && enhanced.$$_hibernate_hasDirtyAttributes();
    }

    /** The open session that would load it; null if it is detached. */
    public static @Nullable EntityManager sessionOf(Object reference) {
        if (reference instanceof HibernateProxy proxy) {
            return ifOpen(proxy.getHibernateLazyInitializer().getSession());
        }
        return reference instanceof PersistentAttributeInterceptable enhanced
                        && enhanced.$$_hibernate_getInterceptor() instanceof BytecodeLazyAttributeInterceptor lazy
                ? ifOpen(lazy.getLinkedSession())
                : null;
    }

    static @Nullable EntityManager ifOpen(@Nullable SharedSessionContractImplementor session) {
        return session instanceof EntityManager entities && !session.isClosed() ? entities : null;
    }

    /** Whether a reference answers this getter from its own key. */
    public static boolean readsId(Method getter, Class<?> entity, EntityManagerFactory factory) {
        String id = factory.unwrap(SessionFactoryImplementor.class)
                .getMappingMetamodel()
                .getEntityDescriptor(entity)
                .getIdentifierPropertyName();
        return id != null && Names.of(getter).equals("get" + StringUtils.capitalize(id));
    }
}
