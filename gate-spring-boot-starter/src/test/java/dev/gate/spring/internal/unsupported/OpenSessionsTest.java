package dev.gate.spring.internal.unsupported;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import jakarta.persistence.EntityManager;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Map;
import java.util.function.BiConsumer;
import javax.sql.DataSource;
import org.hibernate.FlushMode;
import org.hibernate.Session;
import org.hibernate.context.spi.CurrentTenantIdentifierResolver;
import org.hibernate.engine.jdbc.connections.spi.AbstractDataSourceBasedMultiTenantConnectionProviderImpl;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.datasource.DataSourceUtils;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.orm.jpa.EntityManagerFactoryInfo;
import org.springframework.orm.jpa.EntityManagerHolder;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** The tests of {@code guard.club} have the same over HTTP, with a pool of one. */
class OpenSessionsTest {

    @Test
    void jdbcHasTheSessionsConnectionDuringTheWorkAlone() {
        bound(Map.of(), (dataSource, entities) -> {
            Connection used = OpenSessions.onOneConnection(() -> DataSourceUtils.getConnection(dataSource));

            entities.unwrap(Session.class).doWork(held -> assertThat(used).isSameAs(held));
            assertThat(TransactionSynchronizationManager.hasResource(dataSource))
                    .isFalse();
        });
    }

    @Test
    void lookupThatFailsLeavesTheSessionAsItWas() {
        bound(Map.of(), (dataSource, entities) -> {
            Session session = entities.unwrap(Session.class);
            session.setHibernateFlushMode(FlushMode.ALWAYS);

            assertThatIllegalStateException()
                    .isThrownBy(() -> OpenSessions.lookUp(() -> {
                        throw new IllegalStateException(
                                session.getHibernateFlushMode().name());
                    }))
                    .withMessage("COMMIT");

            assertThat(session.getHibernateFlushMode()).isEqualTo(FlushMode.ALWAYS);
            assertThat(TransactionSynchronizationManager.hasResource(dataSource))
                    .isFalse();
        });
    }

    @Test
    void tenantsConnectionIsNotLent() throws SQLException {
        DataSource tenant = new DriverManagerDataSource("jdbc:h2:mem:open_sessions_tenant");
        // The database lasts as long as this connection.
        try (Connection kept = tenant.getConnection()) {
            bound(
                    Map.of(
                            "hibernate.multi_tenant_connection_provider", new OneTenant(tenant),
                            "hibernate.tenant_identifier_resolver", new OneTenant(tenant)),
                    (dataSource, entities) -> assertThat(OpenSessions.onOneConnection(
                                    () -> TransactionSynchronizationManager.hasResource(dataSource)))
                            .isFalse());
            assertThat(kept.getMetaData().getTables(null, null, "NOTE", null).next())
                    .as("the tenant has the table")
                    .isTrue();
        }
    }

    private static void bound(Map<String, ?> settings, BiConsumer<DataSource, EntityManager> test) {
        Notes.withUnit(settings, (unit, entities) -> {
            TransactionSynchronizationManager.bindResource(unit, new EntityManagerHolder(entities));
            try {
                test.accept(((EntityManagerFactoryInfo) unit).getDataSource(), entities);
            } finally {
                TransactionSynchronizationManager.unbindResource(unit);
            }
        });
    }

    private static final class OneTenant extends AbstractDataSourceBasedMultiTenantConnectionProviderImpl<String>
            implements CurrentTenantIdentifierResolver<String> {

        private static final long serialVersionUID = 1L;

        private final transient DataSource dataSource;

        OneTenant(DataSource dataSource) {
            this.dataSource = dataSource;
        }

        @Override
        protected DataSource selectAnyDataSource() {
            return dataSource;
        }

        @Override
        protected DataSource selectDataSource(String tenant) {
            return dataSource;
        }

        @Override
        public String resolveCurrentTenantIdentifier() {
            return "acme";
        }

        @Override
        public boolean validateExistingCurrentSessions() {
            return false;
        }
    }
}
