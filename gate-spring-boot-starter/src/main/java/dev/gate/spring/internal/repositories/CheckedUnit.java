package dev.gate.spring.internal.repositories;

import dev.gate.spring.internal.unsupported.BoundSession;
import dev.gate.spring.internal.unsupported.RowWrite;
import dev.gate.spring.internal.unsupported.WriteEvents;
import jakarta.persistence.EntityManagerFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.springframework.dao.support.DataAccessUtils;
import org.springframework.orm.jpa.EntityManagerFactoryInfo;

/** A persistence unit whose writes are checked, and the changes that the thread's session of it has yet to write. */
record CheckedUnit(EntityManagerFactory factory, WriteCheck writes) {

    CheckedUnit {
        WriteEvents.listen(factory, writes);
    }

    boolean isFlushing() {
        BoundSession session = BoundSession.of(factory);
        return session != null && session.isFlushing();
    }

    /** Has them judged for whoever the thread acts for now. */
    void settle() {
        BoundSession session = BoundSession.of(factory);
        if (session == null || session.isFlushing() || session.isDoomed()) {
            return;
        }
        try {
            if (session.canFlush()) {
                session.flush();
            } else {
                judgeInPlace(session);
            }
        } catch (RuntimeException failure) {
            throw factory instanceof EntityManagerFactoryInfo info && info.getJpaDialect() != null
                    ? DataAccessUtils.translateIfNecessary(failure, info.getJpaDialect())
                    : failure;
        }
    }

    /** The same inside a check or a lookup, which must not be the cause of writing what others have changed. */
    void settleBeside(Set<Object> others) {
        if (others.isEmpty() && !pending().isEmpty()) {
            settle();
        }
    }

    /** A session that is open for the view would write them with its next transaction, whoever begins that. */
    private void judgeInPlace(BoundSession session) {
        try {
            session.cascade();
            session.tellPending(writes);
        } catch (RuntimeException denied) {
            session.clear();
            throw denied;
        }
    }

    /** The checked entities that have one. */
    List<Object> pending() {
        List<Object> entities = new ArrayList<>();
        BoundSession session = BoundSession.of(factory);
        if (session != null) {
            if (!session.isFlushing()) {
                session.cascade();
            }
            session.tellPending(new WriteEvents.Listener() {
                @Override
                public boolean covers(Object entity) {
                    return writes.isAbout(entity);
                }

                @Override
                public void write(RowWrite write) {
                    entities.add(write.entity());
                }

                @Override
                public void relink(RowWrite write, List<String> columns) {
                    write(write);
                }
            });
        }
        return entities;
    }
}
