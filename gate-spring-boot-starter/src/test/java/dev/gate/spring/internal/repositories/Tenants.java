package dev.gate.spring.internal.repositories;

import static dev.gate.Condition.where;
import static dev.gate.Condition.whereAny;

import dev.gate.Check;
import dev.gate.Condition;
import dev.gate.Decision;
import dev.gate.spring.GateCustomizer;
import dev.gate.spring.Policy;
import dev.gate.spring.jpa.Scoped;
import dev.gate.spring.jpa.Subqueries;
import dev.gate.spring.jpa.Unscoped;
import dev.gate.spring.support.Database;
import dev.gate.spring.support.TestApp;
import jakarta.persistence.Access;
import jakarta.persistence.AccessType;
import jakarta.persistence.Basic;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityListeners;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.LockModeType;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.NamedNativeQuery;
import jakarta.persistence.NamedQuery;
import jakarta.persistence.OneToMany;
import jakarta.persistence.PrePersist;
import jakarta.persistence.PreUpdate;
import jakarta.persistence.QueryHint;
import jakarta.persistence.SequenceGenerator;
import jakarta.persistence.Transient;
import java.io.Serializable;
import java.security.Principal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.hibernate.Hibernate;
import org.hibernate.annotations.DynamicUpdate;
import org.hibernate.annotations.Formula;
import org.hibernate.annotations.Generated;
import org.hibernate.generator.EventType;
import org.springframework.boot.autoconfigure.AutoConfigurationPackage;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Lock;
import org.springframework.data.jpa.repository.Modifying;
import org.springframework.data.jpa.repository.Query;
import org.springframework.data.jpa.repository.QueryHints;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.transaction.annotation.Transactional;

/** An issue tracker for several organizations, whose entities are restricted in each way that a mapping allows. */
@Configuration(proxyBeanMethods = false)
@AutoConfigurationPackage
@Import({Tenants.IssuePolicy.class, Tenants.RowPolicy.class, Tenants.Jobs.class, Tenants.Further.class})
class Tenants {

    static final Member ANN = new Member("ann", 1);
    static final Member BEN = new Member("ben", 1);
    static final Member EVE = new Member("eve", 2);

    /** Her restrictions let her write no issue, and read a formula of a card. */
    static final Member READER = new Member("reader", 1);

    /** Her restrictions let her change an issue, and delete none. */
    static final Member EDITOR = new Member("editor", 1);

    /** Her cards are those of board 1, and her lines go by a read-only copy of their id. */
    static final Member BOARD_ONE = new Member("board", 1);

    /** With the usual repositories. */
    static TestApp.Builder with(Class<?>... beans) {
        return only(Stream.concat(Stream.of(UsualRepositories.class), Stream.of(beans))
                .toArray(Class<?>[]::new));
    }

    static TestApp.Builder only(Class<?>... beans) {
        Class<?>[] sources = Arrays.copyOf(beans, beans.length + 1);
        sources[beans.length] = Tenants.class;
        return TestApp.of(sources).withJpa().properties("spring.jpa.hibernate.ddl-auto=create");
    }

    static TestApp startOn(Database database, String... properties) {
        return with().withoutWeb()
                .properties("spring.datasource.url=" + database.url())
                .properties(properties)
                .start();
    }

    /**
     * Organization 1 has the issues 1 to 4, of which 4 is Ben's secret. Organization 2 has 5 to 8. Ann is a member of 1
     * and 3, and Eve of 2. Each other table has row 1 in organization 1 and row 2 in organization 2; the notes' ids are negative.
     */
    static JdbcTemplate reset(TestApp app) {
        JdbcTemplate jdbc = app.bean(JdbcTemplate.class);
        app.bean(Further.class).restriction = Condition.always();
        jdbc.execute("update issue set parent_id = null");
        Stream.of(
                        "plan_links",
                        "plan",
                        "doc",
                        "card",
                        "board",
                        "line",
                        "note",
                        "task",
                        "issue_tags",
                        "issue",
                        "project",
                        "membership",
                        "org")
                .forEach(table -> jdbc.execute("delete from " + table));
        Stream.of(
                        "insert into org (id) values (1), (2), (3)",
                        "insert into membership (id, login, org_id) values (1, 'ann', 1), (2, 'eve', 2), (3, 'ann', 3)",
                        "insert into project (id, org_id, name) values (1, 1, 'one'), (2, 2, 'two'), (3, 1, 'three')",
                        """
                        insert into issue (id, org_id, project_id, author, title, body, status, secret) values
                        (1, 1, 1, 'ann', 'a', 'x', 0, false), (2, 1, 1, 'ben', 'b', 'a', 0, false),
                        (3, 1, 1, 'ann', 'c', 'x', 1, true), (4, 1, 1, 'ben', 'a', 'a', 0, true),
                        (5, 2, 2, 'eve', 'a', 'x', 0, false), (6, 2, 2, 'eve', 'b', 'a', 0, false),
                        (7, 2, 2, 'eve', 'c', 'x', 1, false), (8, 2, 2, 'ann', 'z', 'z', 1, false)""",
                        "insert into task (id, project_id, title) values (1, 1, 'a'), (2, 2, 'a')",
                        "insert into note (id, org_id, text) values (-1, 1, 'a'), (-2, 2, 'a')",
                        "insert into line (org_id, place, text) values (1, 1, 'a'), (2, 1, 'a')",
                        "insert into doc (id, dtype, org, room) values (1, 'Memo', 1, 'a'), (2, 'Memo', 2, 'a')",
                        "insert into plan (id, project_id) values (1, 1)",
                        "insert into board (id) values (1), (2)",
                        "insert into card (id, org_id, board_id) values (1, 1, 1), (2, 2, 2)")
                .forEach(jdbc::execute);
        return jdbc;
    }

    static List<Long> ids(Iterable<Issue> issues) {
        List<Long> ids = new ArrayList<>();
        issues.forEach(issue -> ids.add(issue.getId()));
        return ids;
    }

    @Bean
    GateCustomizer restrictions(Subqueries subqueries, Further further) {
        return gate -> gate.restrict(
                        Issue.class, of(user -> where(Issue::getOrgId).is(user.org())))
                .restrict(
                        Task.class,
                        of(user -> where(Task::getProject)
                                .then(Project::getOrgId)
                                .is(user.org())
                                .otherwise(Decision.deny("Not your project."))))
                .restrict(
                        Note.class,
                        of(user -> where(Note::getOrg).then(Org::getId).is(user.org())))
                .restrict(
                        Issue.class,
                        check -> READER.equals(check.user()) && !check.ability().equals("view")
                                ? Condition.never()
                                : Condition.always())
                .restrict(
                        Card.class,
                        check -> READER.equals(check.user())
                                ? where(Card::getDoubled).is(2L)
                                : Condition.always())
                .restrict(
                        Issue.class,
                        check -> EDITOR.equals(check.user()) && check.ability().equals("delete")
                                ? Condition.never()
                                : Condition.always())
                .restrict(
                        Memo.class,
                        of(user -> where(Memo::getPlace).then(Place::org).is(user.org())))
                .restrict(Issue.class, check -> further.restriction)
                .restrict(Plan.class, of(Plan::within))
                .restrict(
                        Line.class,
                        of(user -> (user.equals(BOARD_ONE) ? where(Line::getTenant) : where(Line::getOrgId))
                                .is(user.org())))
                .restrict(
                        Card.class,
                        of(user -> user.equals(BOARD_ONE)
                                ? where(Card::getBoardId).is(1L)
                                : where(Card::getOrgId).is(user.org())))
                .restrict(
                        Org.class,
                        of(user -> whereAny(
                                Org::getMembers, where(Membership::getLogin).is(user.name()))))
                .restrict(
                        Membership.class,
                        of(user -> where(Membership::getOrg)
                                .then(Org::getId)
                                .in(subqueries.select(
                                        Membership.class,
                                        where(Membership::getOrg).then(Org::getId),
                                        where(Membership::getLogin).is(user.name())))));
    }

    private static <T> Function<Check, Condition<T>> of(Function<Member, Condition<T>> restriction) {
        return check -> check.user(Member.class).map(restriction).orElse(null);
    }

    record Member(String name, long org) implements Principal {
        @Override
        public String getName() {
            return name;
        }
    }

    @Policy(Issue.class)
    static class IssuePolicy {
        public Condition<Issue> view(Member user) {
            return where(Issue::getSecret).is(false).or(close(user));
        }

        public Condition<Issue> close(Member user) {
            return where(Issue::getAuthor).is(user.name());
        }
    }

    /** An entity that any member may view, as far as its restriction lets her. */
    interface Row {}

    @Policy(Row.class)
    static class RowPolicy {
        public boolean view(Member user) {
            return true;
        }
    }

    /** One more restriction on issues, which a test may choose. */
    static class Further {
        volatile Condition<Issue> restriction = Condition.always();
    }

    static class Jobs {
        @Unscoped
        public <T> T call(Supplier<T> work) {
            return work.get();
        }

        @Unscoped
        @Transactional
        public void inTransaction(Runnable work) {
            work.run();
        }
    }

    @Scoped
    interface Tasks extends JpaRepository<Task, Long> {
        @Modifying
        @Transactional
        @Query("update Task t set t.title = 'new' where t.project.name in :names")
        int retitleIn(List<String> names);

        @Modifying
        @Transactional
        @Query("update Task t set t.project.id = :project")
        int moveAll(long project);
    }

    @Scoped
    interface Notes extends JpaRepository<Note, Long> {
        @Override
        @QueryHints(@QueryHint(name = "org.hibernate.readOnly", value = "true"))
        Optional<Note> findById(Long id);
    }

    @Scoped
    interface Memos extends JpaRepository<Memo, Long> {
        @Modifying
        @Transactional
        @Query("update Memo m set m.place.room = :room")
        int setRoom(String room);

        @Modifying
        @Transactional
        @Query("update Memo m set m.place.spot.seat = :seat")
        int setSeat(String seat);

        @Modifying
        @Transactional
        @Query("update Memo m set m.place.org = :org")
        int setOrg(long org);

        @Modifying
        @Transactional
        @Query("update Memo m set m.place = :place")
        int setPlace(Place place);
    }

    @Scoped
    interface Plans extends JpaRepository<Plan, Long> {}

    @Scoped
    interface Lines extends JpaRepository<Line, Line.Key> {}

    @Scoped
    interface Cards extends JpaRepository<Card, Long> {
        @Override
        @Lock(LockModeType.PESSIMISTIC_WRITE)
        Optional<Card> findById(Long id);
    }

    @Scoped
    interface Orgs extends JpaRepository<Org, Long> {}

    @Scoped
    interface Memberships extends JpaRepository<Membership, Long> {}

    @Unscoped
    interface AllIssues extends JpaRepository<Issue, Long> {}

    interface Projects extends JpaRepository<Project, Long> {}

    interface Boards extends JpaRepository<Board, Long> {}

    enum Status {
        OPEN,
        CLOSED
    }

    @Entity(name = "Issue")
    @DynamicUpdate
    @NamedQuery(name = "Issue.findNamed", query = "select i from Issue i where i.title = :title or i.body = :title")
    @NamedQuery(name = "Issue.retitleNamed", query = "update Issue set title = :title")
    @NamedQuery(
            name = "Issue.findFrozen",
            query = "from Issue",
            hints = @QueryHint(name = "org.hibernate.readOnly", value = "true"))
    @NamedNativeQuery(name = "Issue.namedSql", query = "select * from issue", resultClass = Issue.class)
    static class Issue {
        @Id
        @GeneratedValue(generator = "issues")
        @SequenceGenerator(name = "issues", initialValue = 1_000)
        Long id;

        Long orgId;
        String author;
        String title;

        /** It is lazy only with bytecode enhancement. */
        @Basic(fetch = FetchType.LAZY)
        String body;

        Status status;
        Boolean secret;

        @Column(insertable = false)
        String reviewer;

        @Generated(event = {EventType.INSERT, EventType.UPDATE})
        @Column(insertable = false, updatable = false, columnDefinition = "varchar(255) default 'a'")
        String shelf;

        @ManyToOne(fetch = FetchType.LAZY)
        Project project;

        @ManyToOne(fetch = FetchType.LAZY)
        Issue parent;

        @ElementCollection
        Set<String> tags = new HashSet<>();

        static Issue of(long org, String title) {
            Issue issue = new Issue();
            issue.orgId = org;
            issue.title = title;
            issue.secret = false;
            return issue;
        }

        public Long getId() {
            return id;
        }

        public Long getOrgId() {
            return orgId;
        }

        public String getAuthor() {
            return author;
        }

        public String getTitle() {
            return title;
        }

        public Project getProject() {
            return project;
        }

        public void setOrgId(Long orgId) {
            this.orgId = orgId;
        }

        public void setTitle(String title) {
            this.title = title;
        }

        public String getBody() {
            return body;
        }

        public String getShelf() {
            return shelf;
        }

        public String getReviewer() {
            return reviewer;
        }

        public Set<String> getTags() {
            return tags;
        }

        public Boolean getSecret() {
            return secret;
        }
    }

    @Entity(name = "Project")
    static class Project {
        @Id
        Long id;

        @Column(updatable = false)
        Long orgId;

        String name;

        @OneToMany(mappedBy = "project", cascade = CascadeType.ALL, orphanRemoval = true)
        List<Issue> issues = new ArrayList<>();

        @OneToMany(mappedBy = "project", cascade = CascadeType.PERSIST)
        List<Task> tasks = new ArrayList<>();

        public Long getOrgId() {
            return orgId;
        }

        public List<Task> getTasks() {
            return tasks;
        }

        public List<Issue> getIssues() {
            return issues;
        }
    }

    /** Its organization is its project's. */
    @Entity(name = "Task")
    @EntityListeners(Audit.class)
    static class Task implements Row {
        @Id
        Long id;

        String title;

        @Transient
        Project project;

        @Access(AccessType.PROPERTY)
        @ManyToOne(fetch = FetchType.LAZY)
        public Project getProject() {
            return project;
        }

        /** It keeps both sides in step, as many do. */
        public void setProject(Project project) {
            this.project = project;
            if (project != null
                    && Hibernate.isInitialized(project)
                    && Hibernate.isInitialized(project.getTasks())
                    && !project.getTasks().contains(this)) {
                project.getTasks().add(this);
            }
        }
    }

    /** Stands where Spring Data's auditing does, which asks the application for its user. */
    static class Audit {
        static final ThreadLocal<Runnable> LOOKUP = ThreadLocal.withInitial(() -> () -> {});

        @PrePersist
        @PreUpdate
        void touch(Object entity) {
            LOOKUP.get().run();
        }
    }

    /** It has one column twice, and the restriction reads the attribute that is not written. */
    @Entity(name = "Note")
    static class Note implements Row {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        String text;

        @Column(name = "org_id")
        Long orgId;

        @ManyToOne(fetch = FetchType.LAZY)
        @JoinColumn(name = "org_id", insertable = false, updatable = false)
        Org org;

        public Org getOrg() {
            return org;
        }
    }

    @Entity(name = "Line")
    @IdClass(Line.Key.class)
    static class Line implements Row {
        @Id
        @Column(name = "org_id")
        Long orgId;

        @Id
        Long place;

        @Column(name = "org_id", insertable = false, updatable = false)
        Long tenant;

        String text;

        public Long getOrgId() {
            return orgId;
        }

        public Long getTenant() {
            return tenant;
        }

        record Key(Long orgId, Long place) implements Serializable {}
    }

    /** Its collection writes a column of the cards. */
    @Entity(name = "Board")
    static class Board {
        @Id
        Long id;

        @OneToMany
        @JoinColumn(name = "board_id")
        Set<Card> cards = new HashSet<>();
    }

    @Entity(name = "Card")
    static class Card implements Row {
        @Id
        Long id;

        @Column(name = "board_id", insertable = false, updatable = false)
        Long boardId;

        @Formula("org_id * 2")
        Long doubled;

        public Long getDoubled() {
            return doubled;
        }

        public Long getBoardId() {
            return boardId;
        }

        Long orgId;

        public Long getOrgId() {
            return orgId;
        }
    }

    @Embeddable
    record Home(
            @ManyToOne(fetch = FetchType.LAZY) @JoinColumn(name = "project_id")
            Project project) {}

    /** It refers to projects in an embedded object, in a collection and by name. */
    @Entity(name = "Plan")
    static class Plan implements Row {
        @Id
        Long id;

        @Embedded
        Home home;

        @Column(name = "project_id", insertable = false, updatable = false)
        Long homeId;

        @ManyToMany
        @JoinTable(name = "plan_links")
        Set<Project> links = new HashSet<>();

        @ManyToOne
        @JoinColumn(referencedColumnName = "name")
        Project named;

        /** Each of its projects is the user's, and its home is not project 3. */
        static Condition<Plan> within(Member user) {
            Condition<Project> foreign = where(Project::getOrgId).is(user.org()).negate();
            return where(Plan::getHome)
                    .then(Home::project)
                    .meets(foreign)
                    .or(whereAny(Plan::getLinks, foreign))
                    .or(where(Plan::getNamed).meets(foreign))
                    .or(where(Plan::getHomeId).is(3L))
                    .negate();
        }

        public Home getHome() {
            return home;
        }

        public Long getHomeId() {
            return homeId;
        }

        public Set<Project> getLinks() {
            return links;
        }

        public Project getNamed() {
            return named;
        }
    }

    @Embeddable
    record Place(Long org, String room, @Embedded Spot spot) {}

    @Embeddable
    record Spot(String seat) {}

    /** Only its subclass is restricted. */
    @Entity(name = "Doc")
    static class Doc {
        @Id
        Long id;

        @Embedded
        Place place;

        public Place getPlace() {
            return place;
        }
    }

    @Entity(name = "Memo")
    static class Memo extends Doc implements Row {}

    @Entity(name = "Org")
    static class Org implements Row {
        @Id
        Long id;

        String name;

        @OneToMany(mappedBy = "org", cascade = CascadeType.ALL)
        List<Membership> members = new ArrayList<>();

        public Long getId() {
            return id;
        }

        public List<Membership> getMembers() {
            return members;
        }
    }

    @Entity(name = "Membership")
    static class Membership implements Row {
        @Id
        Long id;

        String login;

        @ManyToOne(fetch = FetchType.LAZY)
        Org org;

        static Membership of(long id, String login, Org org) {
            Membership membership = new Membership();
            membership.id = id;
            membership.login = login;
            membership.org = org;
            return membership;
        }

        public String getLogin() {
            return login;
        }

        public Org getOrg() {
            return org;
        }
    }
}
