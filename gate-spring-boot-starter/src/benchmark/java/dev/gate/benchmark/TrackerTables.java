package dev.gate.benchmark;

import static dev.gate.Condition.where;

import com.zaxxer.hikari.HikariDataSource;
import dev.gate.Condition;
import dev.gate.Gate;
import dev.gate.ValueSet;
import dev.gate.spring.internal.relationships.EntityProxies;
import dev.gate.spring.internal.relationships.JpaSubqueries;
import dev.gate.spring.jpa.Subqueries;
import dev.gate.spring.support.Database;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.springframework.beans.factory.support.StaticListableBeanFactory;
import org.springframework.orm.jpa.JpaTransactionManager;
import org.springframework.orm.jpa.LocalContainerEntityManagerFactoryBean;
import org.springframework.orm.jpa.SharedEntityManagerCreator;
import org.springframework.orm.jpa.persistenceunit.PersistenceManagedTypes;
import org.springframework.orm.jpa.vendor.HibernateJpaVendorAdapter;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * A tracker in a PostgreSQL database of its own. For every five issues it has a project and a folder. The folders are two
 * trees, with ten children to a folder, and {@link #USER} has a share of one tree and three of 1,000 organizations.
 */
final class TrackerTables implements AutoCloseable {

    static final long USER = 7;

    final Gate gate;

    private final Database database = Database.Kind.POSTGRES.create();
    private final HikariDataSource pool = new HikariDataSource();
    private final LocalContainerEntityManagerFactoryBean unit = new LocalContainerEntityManagerFactoryBean();
    private final TransactionTemplate transactions;
    private final EntityManager entities;
    private final Subqueries subqueries;

    TrackerTables(int issues) {
        int tree = issues / 10;
        Stream.of(
                        """
                        create table folder as select t * {tree} + n id,
                            case when n > 0 then t * {tree} + (n - 1) / 10 end parentId
                        from generate_series(0::bigint, 1) t, generate_series(0::bigint, {tree} - 1) n""",
                        "create table project as select id, id % 1000 orgId, id folderId from folder",
                        """
                        create table issue as select id, id * 7919 % (2 * {tree}) project_id, 'Issue ' || id title
                        from generate_series(1::bigint, 10 * {tree}) id""",
                        """
                        create table membership as select id, id / 3 userId, id % 1000 orgId
                        from generate_series(0::bigint, {tree}) id""",
                        """
                        create table share as select id, id userId, case when id = 7 then 0 else id end folderId
                        from generate_series(0::bigint, {tree}) id""",
                        "alter table folder add primary key (id)",
                        "alter table project add primary key (id)",
                        "alter table issue add primary key (id)",
                        "create index on folder (parentId)",
                        "create index on project (orgId)",
                        "create index on project (folderId)",
                        "create index on issue (project_id)",
                        "create index on membership (userId)",
                        "create index on share (userId)",
                        "vacuum analyze")
                .forEach(sql -> database.jdbc().execute(sql.replace("{tree}", Integer.toString(tree))));
        pool.setJdbcUrl(database.url());
        pool.setMaximumPoolSize(1);
        unit.setDataSource(pool);
        unit.setManagedTypes(PersistenceManagedTypes.of(
                Stream.of(Issue.class, Project.class, Folder.class, Membership.class, Share.class)
                        .map(Class::getName)
                        .toList(),
                List.of()));
        unit.setJpaVendorAdapter(new HibernateJpaVendorAdapter());
        unit.afterPropertiesSet();
        transactions = new TransactionTemplate(new JpaTransactionManager(unit.getObject()));
        transactions.setReadOnly(true);
        entities = SharedEntityManagerCreator.createSharedEntityManager(unit.getObject());
        var beans = new StaticListableBeanFactory(Map.of("entityManagerFactory", unit.getObject()));
        subqueries = new JpaSubqueries(beans);
        gate = EntityProxies.addTo(Gate.builder(), beans)
                .defineCondition("viewProject", Long.class, Project.class, this::projectsOf)
                .defineCondition("view", Long.class, Issue.class, user -> issues())
                .build()
                .forUser(USER);
    }

    private Condition<Issue> issues() {
        return where(Issue::getProject).meets(gate.scope("viewProject", Project.class));
    }

    private Condition<Project> projectsOf(Long user) {
        ValueSet<Long> orgs = subqueries.select(
                Membership.class,
                Membership::getOrgId,
                where(Membership::getUserId).is(user));
        ValueSet<Long> shared = subqueries.select(
                Share.class, Share::getFolderId, where(Share::getUserId).is(user));
        ValueSet<Long> folders = subqueries.reachable(shared, Folder.class, Folder::getParentId, Folder::getId);
        return where(Project::getOrgId).in(orgs).or(where(Project::getFolderId).in(folders));
    }

    /** In a transaction and a persistence context of its own, as in a request. */
    <R> R read(Function<EntityManager, R> work) {
        return transactions.execute(status -> work.apply(entities));
    }

    @Override
    public void close() {
        unit.destroy();
        pool.close();
        database.close();
    }

    @Entity(name = "Issue")
    public static class Issue {
        @Id
        long id;

        String title;

        @ManyToOne(fetch = FetchType.LAZY)
        Project project;

        public Project getProject() {
            return project;
        }
    }

    @Entity(name = "Project")
    public static class Project {
        @Id
        Long id;

        Long orgId;
        Long folderId;

        public Long getOrgId() {
            return orgId;
        }

        public Long getFolderId() {
            return folderId;
        }
    }

    @Entity(name = "Folder")
    public static class Folder {
        @Id
        Long id;

        Long parentId;

        public Long getId() {
            return id;
        }

        public Long getParentId() {
            return parentId;
        }
    }

    @Entity(name = "Membership")
    public static class Membership {
        @Id
        Long id;

        Long userId;
        Long orgId;

        public Long getUserId() {
            return userId;
        }

        public Long getOrgId() {
            return orgId;
        }
    }

    @Entity(name = "Share")
    public static class Share {
        @Id
        Long id;

        Long userId;
        Long folderId;

        public Long getUserId() {
            return userId;
        }

        public Long getFolderId() {
            return folderId;
        }
    }
}
