package dev.gate.spring.internal.relationships;

import static dev.gate.Condition.where;
import static dev.gate.Condition.whereAny;

import dev.gate.Condition;
import dev.gate.Gate;
import dev.gate.ValueSet;
import dev.gate.spring.Authorize;
import dev.gate.spring.Policy;
import dev.gate.spring.jpa.Subqueries;
import dev.gate.spring.support.CountingDataSource;
import dev.gate.spring.support.Database;
import dev.gate.spring.support.TestApp;
import jakarta.persistence.Basic;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapKeyColumn;
import jakarta.persistence.OneToMany;
import jakarta.persistence.PreUpdate;
import jakarta.persistence.Transient;
import jakarta.persistence.Version;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.hibernate.annotations.DynamicUpdate;
import org.springframework.boot.autoconfigure.AutoConfigurationPackage;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Sort;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.JpaSpecificationExecutor;
import org.springframework.data.jpa.repository.config.EnableJpaRepositories;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.security.core.Authentication;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** An issue tracker for several organizations, with memberships and shared folders. */
@Configuration(proxyBeanMethods = false)
@AutoConfigurationPackage
@EnableJpaRepositories(considerNestedRepositories = true)
@Import({
    Tracker.ProjectPolicy.class,
    Tracker.IssuePolicy.class,
    Tracker.CommentPolicy.class,
    Tracker.OrgPolicy.class,
    Tracker.MembershipPolicy.class,
    Tracker.Pages.class,
    Tracker.Desk.class
})
class Tracker {

    /**
     * Issue n is in project n. Ann is an admin of organization 1, which has the first 200 projects, and a member of 2, which
     * has every third of the others. The folders are ten chains of 20, and she has a share of the top of two of them.
     */
    static TestApp start(String... properties) {
        TestApp app = TestApp.of(Tracker.class)
                .withJpa()
                .properties(properties)
                .properties(
                        "spring.jpa.hibernate.ddl-auto=create",
                        "spring.security.user.name=ann",
                        "spring.security.user.password=secret")
                .start();
        Stream.of(
                        "insert into org (id, version) select x, 0 from system_range(1, 4)",
                        "insert into person (id, login) values (1, 'ann'), (2, 'ben')",
                        """
                        insert into membership (id, version, login, role, org_id)
                        values (-1, 0, 'ann', 1, 1), (-2, 0, 'ann', 0, 2), (-3, 0, 'ANN', 1, 3), (-4, 0, 'ben', 1, 1)""",
                        "insert into folder (id, parent_id) select x, case when x > 10 then x - 10 end from system_range(1, 200)",
                        "insert into share (id, login, folder_id, writable) values (1, 'ann', 1, false), (2, 'ann', 2, true)",
                        """
                        insert into project (id, org_id, folder_id, archived)
                        select x, case when x <= 200 then 1 else 2 + mod(x, 3) end, nullif(mod(x, 200), 0), mod(x, 7) = 0
                        from system_range(1, 700)""",
                        """
                        insert into issue (id, author, project_id)
                        select x, case when mod(x, 4) = 0 then 'ann' else 'ben' end, x from system_range(1, 700)""",
                        "insert into remark (id, issue_id) select x, x from system_range(1, 700)",
                        "insert into issue_assignees (issue_id, assignees_id) select x, 1 + mod(x, 2) from system_range(1, 700, 5)")
                .forEach(app.bean(Database.class).jdbc()::execute);
        return app;
    }

    @Bean
    Database database() {
        return Database.Kind.H2.create();
    }

    @Bean
    CountingDataSource dataSource(Database database) {
        return new CountingDataSource(new DriverManagerDataSource(database.url()));
    }

    enum Role {
        MEMBER,
        ADMIN
    }

    interface Memberships extends JpaRepository<Membership, Long> {}

    interface Comments extends JpaRepository<Comment, Long> {}

    interface Issues extends JpaRepository<Issue, Long>, JpaSpecificationExecutor<Issue> {}

    @RestController
    static class Pages {
        private final Issues issues;

        private final Gate gate;

        Pages(Issues issues, Gate gate) {
            this.gate = gate;
            this.issues = issues;
        }

        @GetMapping("/issues/{issue}/close")
        @Authorize("close")
        public long close(@PathVariable Issue issue) {
            return issue.getId();
        }

        @GetMapping("/issues/close")
        @Authorize(value = "close", model = Issue.class, id = "ids")
        public void closeAll(@RequestParam List<Long> ids) {}

        @GetMapping("/comments/resolve")
        @Authorize(value = "resolve", model = Comment.class, id = "ids")
        public void resolveAll(@RequestParam List<Long> ids) {}

        @GetMapping("/issues")
        public long closable(@RequestParam int size) {
            return gate
                    .abilitiesOfEach(issues.findAll(PageRequest.of(0, size, Sort.by("id")))
                            .getContent())
                    .stream()
                    .filter(abilities -> abilities.get("close").allowed())
                    .count();
        }
    }

    static class Desk {

        @Authorize(value = "update", model = Membership.class, id = "ids")
        public void updateAll(List<Long> ids) {}

        @Authorize(value = "view", arg = "project")
        @Authorize(value = "update", arg = "membership")
        public void updateBeside(Project project, Membership membership) {}
    }

    @Policy(value = Project.class, hideUnless = "view")
    static class ProjectPolicy {
        private final Subqueries subqueries;

        ProjectPolicy(Subqueries subqueries) {
            this.subqueries = subqueries;
        }

        public Condition<Project> view(Authentication user) {
            return reaches(user.getName(), Condition.always(), Condition.always());
        }

        public Condition<Project> manage(Authentication user) {
            return reaches(
                    user.getName(),
                    where(Membership::getRole).is(Role.ADMIN),
                    where(Share::isWritable).is(true));
        }

        private Condition<Project> reaches(String user, Condition<Membership> role, Condition<Share> right) {
            ValueSet<Long> orgs = subqueries.select(
                    Membership.class,
                    where(Membership::getOrg).then(Org::getId),
                    where(Membership::getLogin).is(user).and(role));
            ValueSet<Long> shared = subqueries.select(
                    Share.class,
                    Share::getFolderId,
                    where(Share::getLogin).is(user).and(right));
            ValueSet<Long> folders = subqueries.reachable(shared, Folder.class, Folder::getParentId, Folder::getId);
            return where(Project::getOrgId)
                    .in(orgs)
                    .or(where(Project::getFolderId).in(folders));
        }
    }

    @Policy(value = Issue.class, hideUnless = "view")
    static class IssuePolicy {
        private final Gate gate;

        IssuePolicy(Gate gate) {
            this.gate = gate;
        }

        public Condition<Issue> view(Authentication user) {
            return where(Issue::getProject).meets(gate.scope("view", Project.class));
        }

        public Condition<Issue> comment(Authentication user) {
            return where(Issue::getProject).then(Project::isArchived).is(false);
        }

        public Condition<Issue> update(Authentication user) {
            return where(Issue::getAuthor).is(user.getName()).or(assign(user));
        }

        public Condition<Issue> assign(Authentication user) {
            return where(Issue::getProject).meets(gate.scope("manage", Project.class));
        }

        public Condition<Issue> close(Authentication user) {
            return whereAny(Issue::getAssignees, where(Person::getLogin).is(user.getName()))
                    .or(update(user));
        }

        public Condition<Issue> move(Authentication user) {
            return gate.scope("assign", Issue.class).and(comment(user));
        }

        public Condition<Issue> delete(Authentication user) {
            return where(Issue::getAuthor).is(user.getName()).and(assign(user));
        }
    }

    @Policy(Comment.class)
    record CommentPolicy(Gate gate) {

        public Condition<Comment> resolve(Authentication user) {
            return where(Comment::getIssue).meets(gate.scope("close", Issue.class));
        }
    }

    @Policy(Org.class)
    static class OrgPolicy {
        private final Subqueries subqueries;

        OrgPolicy(Subqueries subqueries) {
            this.subqueries = subqueries;
        }

        public Condition<Org> manage(Authentication user) {
            return where(Org::getId)
                    .in(subqueries.select(
                            Membership.class,
                            where(Membership::getOrg).then(Org::getId),
                            where(Membership::getLogin)
                                    .is(user.getName())
                                    .and(where(Membership::getRole).is(Role.ADMIN))));
        }

        public Condition<Org> audit(Authentication user) {
            return where(Org::getId)
                    .in(subqueries.select(
                            Org.class,
                            Org::getId,
                            whereAny(Org::getAuditors, where(Person::getLogin).is(user.getName()))));
        }
    }

    @Policy(Membership.class)
    static class MembershipPolicy {
        private final Gate gate;

        MembershipPolicy(Gate gate) {
            this.gate = gate;
        }

        public Condition<Membership> update(Authentication user) {
            return where(Membership::getOrg).meets(gate.scope("manage", Org.class));
        }

        /** The same as a plain rule, whose nested check is about another model. */
        public boolean edit(Authentication user, Membership membership) {
            return gate.allows("manage", membership.getOrg());
        }
    }

    @Entity(name = "Org")
    static class Org {
        @Id
        Long id;

        @Version
        Integer version;

        @OneToMany(mappedBy = "org", cascade = CascadeType.ALL, orphanRemoval = true)
        List<Membership> members = new ArrayList<>();

        @ManyToMany
        Set<Person> auditors = new HashSet<>();

        @ManyToMany(cascade = CascadeType.PERSIST)
        @JoinTable(name = "org_seats")
        @MapKeyColumn(name = "seat")
        Map<String, Membership> seats = new HashMap<>();

        public Long getId() {
            return id;
        }

        public List<Membership> getMembers() {
            return members;
        }

        public Set<Person> getAuditors() {
            return auditors;
        }
    }

    @Entity(name = "Membership")
    static class Membership {
        @Id
        @GeneratedValue(strategy = GenerationType.SEQUENCE)
        Long id;

        @Version
        Integer version;

        String login;
        Role role;

        @ManyToOne(fetch = FetchType.LAZY)
        Org org;

        @Transient
        Runnable beforeUpdate = () -> {};

        static Membership of(String login, Role role, Org org) {
            Membership membership = new Membership();
            membership.login = login;
            membership.role = role;
            membership.org = org;
            return membership;
        }

        @PreUpdate
        void updating() {
            beforeUpdate.run();
        }

        public String getLogin() {
            return login;
        }

        public Role getRole() {
            return role;
        }

        public Org getOrg() {
            return org;
        }
    }

    /** Its issue is eager, as JPA has it by default. */
    @Entity(name = "Remark")
    static class Comment {
        @Id
        Long id;

        @ManyToOne
        Issue issue;

        public Issue getIssue() {
            return issue;
        }
    }

    @Entity(name = "Person")
    static class Person {
        @Id
        Long id;

        String login;

        @ManyToOne(fetch = FetchType.LAZY, cascade = CascadeType.PERSIST)
        Membership home;

        public String getLogin() {
            return login;
        }
    }

    @Entity(name = "Share")
    static class Share {
        @Id
        Long id;

        String login;
        Long folderId;
        boolean writable;

        public String getLogin() {
            return login;
        }

        public Long getFolderId() {
            return folderId;
        }

        public boolean isWritable() {
            return writable;
        }
    }

    @Entity(name = "Folder")
    @DynamicUpdate
    static class Folder {
        @Id
        Long id;

        Long parentId;

        /** It is lazy only with bytecode enhancement. */
        @Basic(fetch = FetchType.LAZY)
        String keeper;

        public String getKeeper() {
            return keeper;
        }

        public Long getId() {
            return id;
        }

        public Long getParentId() {
            return parentId;
        }

        public void setParentId(Long parentId) {
            this.parentId = parentId;
        }
    }

    @Entity(name = "Project")
    static class Project {
        @Id
        Long id;

        Long orgId;
        Long folderId;
        boolean archived;

        public Long getId() {
            return id;
        }

        public Long getOrgId() {
            return orgId;
        }

        public Long getFolderId() {
            return folderId;
        }

        public boolean isArchived() {
            return archived;
        }
    }

    @Entity(name = "Issue")
    static class Issue {
        @Id
        Long id;

        String author;

        @ManyToOne(fetch = FetchType.LAZY)
        Project project;

        @ManyToMany
        Set<Person> assignees = new HashSet<>();

        public Long getId() {
            return id;
        }

        public String getAuthor() {
            return author;
        }

        public Project getProject() {
            return project;
        }

        public Set<Person> getAssignees() {
            return Collections.unmodifiableSet(assignees);
        }
    }
}
