package dev.gate.spring.internal.bindings;

import dev.gate.Condition;
import dev.gate.spring.Policy;
import dev.gate.spring.fixture.Logins;
import dev.gate.spring.fixture.Member;
import dev.gate.spring.jpa.Subqueries;
import dev.gate.spring.support.CountingDataSource;
import dev.gate.spring.web.ModelBinding;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.ManyToOne;
import java.io.Serializable;
import java.util.Optional;
import java.util.UUID;
import org.springframework.boot.autoconfigure.AutoConfigurationPackage;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Primary;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Query;
import org.springframework.data.jpa.repository.config.EnableJpaRepositories;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/** Organizations, their projects and their issues, in a database that ignores case. */
@AutoConfigurationPackage
@EnableJpaRepositories(considerNestedRepositories = true)
@Import({Logins.class, Forge.OrgPolicy.class, Forge.ProjectPolicy.class, Forge.IssuePolicy.class})
class Forge {

    @Bean
    CountingDataSource dataSource() {
        return new CountingDataSource(
                new DriverManagerDataSource("jdbc:h2:mem:" + UUID.randomUUID() + ";DB_CLOSE_DELAY=-1;IGNORECASE=TRUE"));
    }

    static class Bound {

        @Bean
        ModelBinding<Org> orgBinding() {
            return ModelBinding.of(Org.class).by(Org::getSlug);
        }

        @Bean
        ModelBinding<Project> projectBinding() {
            return ModelBinding.of(Project.class).by(Project::getSlug).within(Org.class, Project::getOrgId);
        }

        @Bean
        ModelBinding<Issue> issueBinding() {
            return ModelBinding.of(Issue.class).within(Project.class, Issue::getProject);
        }

        @Bean
        ModelBinding<Release> releaseBinding() {
            return ModelBinding.of(Release.class).by(Release::getNumber).within(Project.class, Release::getProject);
        }
    }

    @Entity(name = "Org")
    public static class Org {

        @Id
        Long id;

        String slug;
        String owner;
        UUID publicId;

        public Long getId() {
            return id;
        }

        public String getSlug() {
            return slug;
        }

        public String getOwner() {
            return owner;
        }

        public UUID getPublicId() {
            return publicId;
        }

        public String getTitle() {
            return "The " + slug;
        }
    }

    @Entity(name = "Project")
    public static class Project {

        @Id
        Long id;

        Long orgId;
        String slug;
        String owner;
        boolean trashed;

        public Long getId() {
            return id;
        }

        public void setId(Long id) {
            this.id = id;
        }

        public Long getOrgId() {
            return orgId;
        }

        public String getSlug() {
            return slug;
        }

        public boolean isTrashed() {
            return trashed;
        }
    }

    @Entity(name = "Issue")
    public static class Issue {

        @Id
        Long id;

        @ManyToOne(fetch = FetchType.LAZY)
        Project project;

        String owner;

        public Project getProject() {
            return project;
        }

        public String getOwner() {
            return owner;
        }
    }

    @Entity(name = "Releases")
    public static class Release {

        @Id
        Long id;

        @ManyToOne
        Project project;

        int number;
        Long previousId;

        public Long getPreviousId() {
            return previousId;
        }

        public Project getProject() {
            return project;
        }

        public int getNumber() {
            return number;
        }
    }

    @Entity(name = "Team")
    public static class Team {

        @Id
        UUID id;

        String slug;

        public String getSlug() {
            return slug;
        }
    }

    @Entity(name = "Seat")
    @IdClass(Seat.Key.class)
    public static class Seat {

        @Id
        UUID teamId;

        @Id
        String name;

        public String getName() {
            return name;
        }

        public record Key(UUID teamId, String name) implements Serializable {}
    }

    interface Teams extends JpaRepository<Team, UUID> {}

    interface Seats extends JpaRepository<Seat, Seat.Key> {}

    interface Orgs extends JpaRepository<Org, Long> {}

    interface AllProjects extends JpaRepository<Project, Long> {}

    @Primary
    interface Projects extends JpaRepository<Project, Long> {

        @Override
        @Query("select p from Project p where p.id = :id and not p.trashed")
        Optional<Project> findById(Long id);
    }

    interface Issues extends JpaRepository<Issue, Long> {}

    interface Releases extends JpaRepository<Release, Long> {}

    @Policy(Org.class)
    static class OrgPolicy {

        public boolean view(Member member, Org org) {
            return member.name().equals(org.owner);
        }
    }

    @Policy(Project.class)
    static class ProjectPolicy {

        public boolean view(Member member, Project project) {
            return member.name().equals(project.owner);
        }

        public boolean archive(Member member, Project project) {
            return view(member, project);
        }
    }

    @Policy(Issue.class)
    static class IssuePolicy {

        private final Subqueries subqueries;

        IssuePolicy(Subqueries subqueries) {
            this.subqueries = subqueries;
        }

        public Condition<Issue> triage(Member member) {
            return Condition.where(Issue::getOwner)
                    .in(subqueries.select(
                            Org.class,
                            Org::getOwner,
                            Condition.where(Org::getSlug).is("acme")));
        }

        public Condition<Issue> view(Member member) {
            return Condition.where(Issue::getOwner).is(member.name());
        }
    }
}
