package dev.gate.spring.internal.repositories;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.gate.Condition;
import dev.gate.spring.GateCustomizer;
import dev.gate.spring.Policy;
import dev.gate.spring.internal.repositories.Tenants.Board;
import dev.gate.spring.internal.repositories.Tenants.Issue;
import dev.gate.spring.internal.repositories.Tenants.Member;
import dev.gate.spring.internal.repositories.Tenants.Project;
import dev.gate.spring.jpa.Scoped;
import dev.gate.spring.jpa.Unscoped;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.ComponentScan.Filter;
import org.springframework.context.annotation.FilterType;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.config.EnableJpaRepositories;

class ForgottenFiltersTest {

    private static String report;

    @BeforeAll
    static void start() {
        Throwable thrown = catchThrowable(() -> Tenants.only(Forgetful.class, ProjectPolicy.class)
                .properties("gate.strict=true")
                .withoutWeb()
                .start()
                .close());
        report = NestedExceptionUtils.getMostSpecificCause(thrown).getMessage();
    }

    @Test
    void plainRepositoryOfAModelThatItsPolicyHidesIsAWarning() {
        assertThat(named("unscoped-repository")).containsExactly("ForgetfulProjects");
        assertThat(report).contains("ForgetfulProjects: Project has a policy with hideUnless, but");
    }

    @Test
    void scopedEntityThatHasAllMethodsOfARestrictedInterfaceButLacksItIsAWarning() {
        assertThat(named("unrestricted-entity")).containsExactly("Issue.OfAnOrg");
        assertThat(report).contains("Let Issue implement OfAnOrg.");
    }

    private static List<String> named(String kind) {
        return Pattern.compile('"' + kind + ":([^\"]+)")
                .matcher(report)
                .results()
                .map(found -> found.group(1))
                .toList();
    }

    @EnableJpaRepositories(
            considerNestedRepositories = true,
            includeFilters = @Filter(type = FilterType.REGEX, pattern = ".*\\$Forgetful\\w+"))
    static class Forgetful {
        @Bean
        GateCustomizer interfaces() {
            return gate -> gate.restrict(OfAnOrg.class, check -> Condition.never())
                    .restrict(OfARegion.class, check -> Condition.never())
                    .restrict(Marker.class, check -> Condition.never());
        }
    }

    interface OfAnOrg {
        Long getOrgId();
    }

    interface OfARegion extends OfAnOrg {
        String getRegion();
    }

    interface Marker {}

    @Policy(value = Project.class, hideUnless = "view")
    static class ProjectPolicy {
        public boolean view(Member user) {
            return true;
        }
    }

    interface ForgetfulProjects extends JpaRepository<Project, Long> {}

    @Unscoped
    interface ForgetfulOnPurpose extends JpaRepository<Project, Long> {}

    interface ForgetfulBoards extends JpaRepository<Board, Long> {}

    @Scoped
    interface ForgetfulIssues extends JpaRepository<Issue, Long> {}
}
