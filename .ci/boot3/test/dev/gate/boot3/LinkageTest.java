package dev.gate.boot3;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.AccessTarget.CodeUnitAccessTarget;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

/** The starter is compiled for Boot 4. A call that Boot 3 cannot link would fail only when it is reached. */
class LinkageTest {
    @Test
    void onlyCodeThatAsksForTheVersionCallsWhatBoot3Lacks() {
        var accesses = new ClassFileImporter()
                .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
                .importPackages("dev.gate.spring")
                .stream()
                .flatMap(type -> type.getCodeUnitAccessesFromSelf().stream())
                .filter(access -> !access.getTargetOwner().isArray() && !links(access.getTarget()));

        assertThat(accesses.map(access -> access.getTarget().getFullName().replaceAll("^[a-z.]+|\\(.*", "")).distinct())
                .containsExactlyInAnyOrder(
                        "DefaultMethodSecurityExpressionHandler.setAuthorizationManagerFactory",
                        "FactorGrantedAuthority$Builder.build",
                        "FactorGrantedAuthority$Builder.issuedAt",
                        "FactorGrantedAuthority.getAuthority",
                        "FactorGrantedAuthority.getIssuedAt",
                        "FactorGrantedAuthority.withAuthority",
                        "SqmAliasedNodeRef.<init>");
    }

    private static boolean links(CodeUnitAccessTarget target) {
        return target.getOwner().getName().matches("(java|dev\\.gate)\\..*") || target.resolveMember().isPresent();
    }
}
