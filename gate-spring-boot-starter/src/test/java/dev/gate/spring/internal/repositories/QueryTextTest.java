package dev.gate.spring.internal.repositories;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.internal.unsupported.QueryTree;
import dev.gate.spring.support.CountingDataSource;
import dev.gate.spring.support.Database;
import dev.gate.spring.support.TestApp;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Query;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.annotation.Bean;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/** A scoped query is a copy of Hibernate's tree. Apart from the scope, it must mean what its text means. */
class QueryTextTest {

    private static TestApp app;

    @BeforeAll
    static void start() {
        app = Tenants.with(Counting.class).withoutWeb().start();
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "from Issue",
                "from Issue where title = :text order by title desc nulls last, id",
                "select i.id as id, upper(i.title) as title from Issue i order by title desc",
                "select i.id, upper(i.title) as big from Issue i order by big desc, 1",
                "select i.status, count(i) as n from Issue i group by 1 having count(i) > 0 order by n desc",
                "select distinct i from Issue i left join fetch i.tags join fetch i.project p order by p.name",
                "select i from Issue i where i.project.name like concat('%', :text, '%') escape '!'",
                "select i from Issue i where (:text is null or i.title = :text) and i.id in :ids",
                "select i from Issue i where i.title ilike :text and not (i.id between 1 and 5 or i.id not in (7, 8))",
                "select i from Issue i where :text member of i.tags or i.tags is empty or size(i.tags) > 2",
                "select i from Issue i where :text not member of i.tags and i.tags is not empty",
                "select i from Issue i where i.title not like :text and i.body is not null and i.secret = false",
                "select i from Issue i where not exists (select 1 from i.tags t where t = :text)",
                "select i from Issue i where i.id not in (select j.parent.id from Issue j)",
                "select i from Issue i where i.id >= all (select j.id from Issue j where j.project = i.project)",
                "select i from Issue i where i.status = OPEN and i.title is distinct from i.body",
                "select case i.status when OPEN then 1 else 0 end, cast(i.id as String), -i.id % 2 from Issue i",
                "select coalesce(i.title, :text), trim(leading 'x' from i.body), substring(i.body, 1, 2) from Issue i",
                "select count(distinct i.title), sum(i.id) filter (where i.secret = true), avg(i.id) from Issue i",
                "select row_number() over (partition by i.status order by i.id desc) from Issue i",
                "select listagg(i.title, ',') within group (order by i.id desc) from Issue i",
                "select new map(i.id as id, i.title as title) from Issue i order by title desc",
                "select i.id, p.name from Issue i left join Project p on p.id = i.project.id and p.name = :text",
                "select i.id from Issue i, Issue j where (i.id, i.title) = (j.id, j.body)",
                "select i from Issue i order by i.id limit 2 offset 1",
                "select i.id from Issue i except select j.id from Issue j where j.title = :text",
                "select t.n from (select i.status as s, count(*) as n from Issue i group by s) t",
                "with t as (select i.id as id from Issue i where i.id in (select j.id from Issue j)) select r.id from t r",
                "select i.id from Issue i where extract(year from current_date) > 2000 and i.id = ?1",
                "update Issue i set i.title = upper(i.title), i.body = :text where i.project.id = 1",
                "update Issue i set i.body = (select p.name from Project p where p = i.project)",
                "update Issue set parent = null, status = CLOSED where id in :ids",
                "delete from Card c where exists (select 1 from Issue i where i.id = c.id)",
                "delete from Issue i where i.project.id = 1",
                "delete from Task t where t.project.name = :text"
            })
    void copyGivesTheSameSql(String text) {
        EntityManagerFactory factory = app.bean(EntityManagerFactory.class);

        assertThat(sqlOf(
                        text,
                        entities -> QueryTree.of(text, null, factory.getCriteriaBuilder())
                                .createIn(entities)))
                .isNotEmpty()
                .isEqualTo(sqlOf(text, entities -> entities.createQuery(text)));
    }

    private static List<String> sqlOf(String text, Function<EntityManager, Query> maker) {
        try (EntityManager entities = app.bean(EntityManagerFactory.class).createEntityManager()) {
            entities.getTransaction().begin();
            Query query = maker.apply(entities);
            if (text.contains(":text")) {
                query.setParameter("text", "a");
            }
            if (text.contains(":ids")) {
                query.setParameter("ids", List.of(1L, 2L));
            }
            if (text.contains("?1")) {
                query.setParameter(1, 1L);
            }
            List<String> sql = app.bean(CountingDataSource.class)
                    .during(text.matches("(update|delete).*") ? query::executeUpdate : query::getResultList);
            entities.getTransaction().rollback();
            return sql;
        }
    }

    static class Counting {
        @Bean
        Database database() {
            return Database.Kind.H2.create();
        }

        @Bean
        CountingDataSource dataSource(Database database) {
            return new CountingDataSource(new DriverManagerDataSource(database.url()));
        }
    }
}
