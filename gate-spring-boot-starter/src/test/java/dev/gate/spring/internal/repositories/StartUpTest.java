package dev.gate.spring.internal.repositories;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.gate.spring.GateCustomizer;
import dev.gate.spring.internal.repositories.Tenants.Issue;
import dev.gate.spring.internal.repositories.Tenants.Member;
import dev.gate.spring.internal.repositories.Tenants.Project;
import dev.gate.spring.internal.startup.WiringException;
import dev.gate.spring.jpa.Scoped;
import dev.gate.spring.jpa.Unscoped;
import dev.gate.spring.support.TestApp;
import jakarta.annotation.PostConstruct;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.ApplicationRunner;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.ComponentScan.Filter;
import org.springframework.context.annotation.FilterType;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.Pageable;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Modifying;
import org.springframework.data.jpa.repository.Query;
import org.springframework.data.jpa.repository.config.EnableJpaRepositories;
import org.springframework.data.jpa.repository.query.Procedure;
import org.springframework.data.jpa.repository.support.JpaRepositoryFactory;
import org.springframework.data.jpa.repository.support.JpaRepositoryFactoryBean;
import org.springframework.data.repository.Repository;
import org.springframework.data.repository.config.BootstrapMode;
import org.springframework.data.repository.core.support.RepositoryFactorySupport;

/** One application makes every mistake, with lazy repositories, and start-up reports them all. */
class StartUpTest {

    private static String report;

    @BeforeAll
    static void start() {
        report = failureOf(Tenants.only(Mistakes.class, Misplaced.class, Seeds.class, Importer.class)
                .properties("gate.strict=true"));
    }

    private static String failureOf(TestApp.Builder app) {
        Throwable thrown = catchThrowable(() -> app.withoutWeb().start().close());
        assertThat(thrown).isNotNull();
        assertThat(NestedExceptionUtils.getMostSpecificCause(thrown)).isInstanceOf(WiringException.class);
        return NestedExceptionUtils.getMostSpecificCause(thrown).getMessage();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            BadIssues.sql(..)          | it is a native query or a procedure
            BadIssues.procedure(..)    | it is a native query or a procedure
            BadIssues.namedSql(..)     | its named query Issue.namedSql is not JPQL
            BadIssues.projects(..)     | it selects from Project
            BadIssues.beside(..)       | it selects from Project
            BadIssues.inUnion(..)      | it selects from Project
            BadIssues.inTable(..)      | it selects from Project
            BadIssues.counted(..)      | it selects from Project
            BadIssues.renameAll(..)    | it selects from Project
            BadIssues.joined(..)       | it joins Issue by name
            BadIssues.crossed(..)      | it joins Issue by name
            BadIssues.copyAll(..)      | it inserts rows
            BadIssues.report(..)       | it is implemented by your own code
            BadIssues.save(..)         | this method only writes
            BadIssues.findByTitle(..)  | Did you mean "view"?
            BadIssues.findByBody(..)   | takes the model or further arguments
            BadIssues.findByAuthor(..) | is both @Scoped and @Unscoped
            BadIssues.findByOrgId(..)  | is scoped and @Cacheable
            BadOverrides.findAll(..)   | it is implemented by your own code
            BadCached.findAll(..)      | is scoped and @Cacheable
            BadCached.none(..)         | @Scoped does nothing in this place
            BadDocs.joined(..)         | it joins Memo by name
            BadMemos.joined(..)        | it joins Doc by name
            BadMemos.asked(..)         | it selects from Doc
            Finder                     | @Scoped does nothing in this place
            Wrapped                    | Gate cannot filter the queries of the bean "wrapped"
            BadCards                   | the subtype GoldCard has a restriction or a policy of its own
            BadNotes                   | the subtype StickyNote has a restriction or a policy of its own
            BadProjects                | matches no rule for Project
            BadPlainIssues             | Issue has a restriction, but this repository's queries do not apply it
            HandMade                   | Gate cannot filter the queries of the bean "handMade"
            Misplaced                  | @Scoped does nothing in this place
            Misplaced.hidden(..)       | private, static or final
            Misplaced.sealed(..)       | private, static or final
            Misplaced.prepare(..)      | makes, starts or ends a bean
            Seeds                      | makes, starts or ends a bean
            Mistakes.seed(..)          | makes, starts or ends a bean""")
    void namesThePlaceAndTheFault(String place, String fault) {
        assertThat(report.replace("(A warning, with gate.strict on.) ", "").split("\n\n"))
                .filteredOn(text -> text.startsWith(place + ":") || text.startsWith(place + " "))
                .anySatisfy(text -> assertThat(text).contains(fault));
    }

    @Test
    void whatIsUnscopedIsNoFault() {
        assertThat(report).doesNotContain("fineSql", "fineReport", "fineByItsClass", "unscoped-repository:BadButMeant");
    }

    @Test
    void whatIsOnlyLikeAMistakeIsNoFault() {
        assertThat(report).doesNotContain("BadIssues.findAll", "Importer");
    }

    @Test
    void factoryBeanThatUsesAnotherEntityManagerStopsStartUp() {
        assertThat(failureOf(Tenants.only(OwnFactory.class)))
                .contains("Issues is @Scoped, but StubbornFactoryBean does not use the EntityManager that it is given");
    }

    @EnableJpaRepositories(
            considerNestedRepositories = true,
            bootstrapMode = BootstrapMode.LAZY,
            includeFilters = @Filter(type = FilterType.REGEX, pattern = ".*\\$Bad\\w+"))
    static class Mistakes {
        @Bean
        GateCustomizer rules() {
            return gate -> gate.define("audit", Member.class, Issue.class, (user, issue) -> true)
                    .restrict(GoldCard.class, check -> null)
                    .policy(StickyNote.class, new StickyNotePolicy());
        }

        @Bean
        HandMade handMade(EntityManager entities) {
            return new JpaRepositoryFactory(entities).getRepository(HandMade.class);
        }

        @Bean
        Wrapped wrapped(EntityManager entities) {
            return (Wrapped)
                    new ProxyFactory(new JpaRepositoryFactory(entities).getRepository(Wrapped.class)).getProxy();
        }

        @Bean
        Finder finder() {
            return List::of;
        }

        @Bean
        @Unscoped
        ApplicationRunner seed() {
            return arguments -> {};
        }
    }

    @Scoped
    @SuppressWarnings("UnusedMethod")
    static class Misplaced {
        @Unscoped
        private void hidden() {}

        @Unscoped
        public final void sealed() {}

        @Unscoped
        @PostConstruct
        public void prepare() {}
    }

    @Unscoped
    static class Seeds {
        @Bean
        ApplicationRunner moreSeeds() {
            return arguments -> {};
        }
    }

    @Scoped
    interface HandMade extends JpaRepository<Issue, Long> {}

    @Scoped
    interface Wrapped extends JpaRepository<Issue, Long> {}

    @Scoped
    interface Finder {
        List<Issue> all();
    }

    @Unscoped
    static class Importer {
        @PostConstruct
        public void prepare() {}

        public void run() {}
    }

    @Scoped
    @Cacheable("issues")
    interface BadCached extends JpaRepository<Issue, Long> {
        @Scoped
        static List<Issue> none() {
            return List.of();
        }
    }

    @Scoped
    interface BadDocs extends JpaRepository<Tenants.Doc, Long> {
        @Query("select m from Doc d join Memo m on m.id <> d.id")
        List<Tenants.Memo> joined();
    }

    @Scoped
    interface BadMemos extends JpaRepository<Tenants.Memo, Long> {
        @Query("select d from Memo m join Doc d on m.id <> d.id")
        List<Tenants.Doc> joined();

        @Query("select (select count(*) from Doc d) from Memo m")
        List<Long> asked();
    }

    @Scoped
    interface BadOverrides extends Repository<Issue, Long>, Listing {}

    /** Its method has the signature of one of Spring Data's. */
    interface Listing {
        List<Issue> findAll();
    }

    static class ListingImpl implements Listing {
        @Override
        public List<Issue> findAll() {
            return List.of();
        }
    }

    @Scoped
    interface BadProjects extends JpaRepository<Project, Long> {}

    @Scoped
    interface BadCards extends JpaRepository<Tenants.Card, Long> {}

    static class GoldCard extends Tenants.Card {}

    @Scoped
    interface BadNotes extends JpaRepository<Tenants.Note, Long> {}

    static class StickyNote extends Tenants.Note {}

    public static class StickyNotePolicy {
        public boolean view(Member user) {
            return false;
        }
    }

    interface BadPlainIssues extends JpaRepository<Issue, Long>, Totals {}

    @Unscoped
    interface BadButMeant extends JpaRepository<Issue, Long> {}

    @Scoped
    interface BadIssues extends JpaRepository<Issue, Long>, Reports, Totals {
        @Query(value = "select * from issue", nativeQuery = true)
        List<Issue> sql();

        @Unscoped
        @Query(value = "select * from issue", nativeQuery = true)
        List<Issue> fineSql();

        @Procedure("archive")
        void procedure();

        List<Issue> namedSql();

        @Query("select p from Project p")
        List<Project> projects();

        @Query("select p from Issue i, Project p")
        List<Project> beside();

        @Query("select i.id from Issue i union select p.id from Project p")
        List<Long> inUnion();

        @Query("select t.id from (select p.id as id from Project p) t")
        List<Long> inTable();

        @Query(value = "select i from Issue i", countQuery = "select count(p) from Project p")
        Page<Issue> counted(Pageable page);

        @Modifying
        @Query("update Project set name = 'x'")
        int renameAll();

        @Query("select j from Issue i join Issue j on j.title = i.title")
        List<Issue> joined();

        @Query("select j from Issue i cross join Issue j")
        List<Issue> crossed();

        @Modifying
        @Query("insert into Issue (id, title) select i.id + 100, i.title from Issue i")
        int copyAll();

        @Override
        @Scoped("close")
        <S extends Issue> S save(S issue);

        @Scoped("veiw")
        List<Issue> findByTitle(String title);

        @Scoped("audit")
        List<Issue> findByBody(String body);

        @Scoped
        @Unscoped
        List<Issue> findByAuthor(String author);

        @Cacheable("issues")
        List<Issue> findByOrgId(Long org);
    }

    interface Reports {
        String report();

        String fineByItsClass();
    }

    static class ReportsImpl implements Reports {
        @Override
        public String report() {
            return "";
        }

        @Override
        @Unscoped
        public String fineByItsClass() {
            return "";
        }
    }

    @Unscoped
    interface Totals {
        String fineReport();
    }

    static class TotalsImpl implements Totals {
        @Override
        public String fineReport() {
            return "";
        }
    }

    @EnableJpaRepositories(
            repositoryFactoryBeanClass = StubbornFactoryBean.class,
            includeFilters = @Filter(type = FilterType.ASSIGNABLE_TYPE, classes = Issues.class))
    static class OwnFactory {}

    static class StubbornFactoryBean<T extends Repository<S, I>, S, I> extends JpaRepositoryFactoryBean<T, S, I> {
        @Autowired
        EntityManagerFactory factory;

        StubbornFactoryBean(Class<? extends T> repositoryInterface) {
            super(repositoryInterface);
        }

        @Override
        protected RepositoryFactorySupport createRepositoryFactory(EntityManager entities) {
            return new JpaRepositoryFactory(factory.createEntityManager());
        }
    }
}
