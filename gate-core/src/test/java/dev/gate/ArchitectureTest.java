package dev.gate;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.properties.HasModifiers.Predicates.modifier;
import static com.tngtech.archunit.lang.conditions.ArchConditions.be;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noCodeUnits;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.gate.internal.plan.Step;
import org.junit.jupiter.api.Test;

class ArchitectureTest {

    private static final JavaClasses CORE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.gate");

    @Test
    void internalPackagesHaveNoCycles() {
        slices().matching("dev.gate.internal.(**)").should().beFreeOfCycles().check(CORE);
    }

    @Test
    void topPackageHoldsOnlyApi() {
        classes()
                .that()
                .resideInAPackage("dev.gate")
                .and()
                .areTopLevelClasses()
                .and()
                .doNotHaveSimpleName("package-info")
                .should()
                .bePublic()
                .check(CORE);
    }

    @Test
    void apiShowsNoInternalType() {
        noCodeUnits()
                .that()
                .areDeclaredInClassesThat(resideInAPackage("dev.gate").and(modifier(JavaModifier.PUBLIC)))
                .and()
                .arePublic()
                .should(be(describe(
                        "declared with an internal type",
                        (JavaCodeUnit unit) -> unit.getAllInvolvedRawTypes().stream()
                                .anyMatch(resideInAPackage("dev.gate.internal..")))))
                .check(CORE);
    }

    @Test
    void onlyTheOrderOfACheckKnowsItsSteps() {
        classes()
                .that()
                .areAssignableTo(Step.class)
                .and()
                .doNotBelongToAnyOf(Step.class)
                .should()
                .resideInAPackage("dev.gate.internal.steps")
                .andShould()
                .bePackagePrivate()
                .check(CORE);
    }

    @Test
    void needsOnlyTheJdkAndJSpecify() {
        classes()
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage("dev.gate..", "java..", "org.jspecify.annotations")
                .check(CORE);
    }

    @Test
    void mechanicsKnowNothingOfTheApi() {
        noClasses()
                .that()
                .resideInAnyPackage("..internal.getter", "..internal.invoke", "..internal.names")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("dev.gate")
                .check(CORE);
    }

    @Test
    void staticFieldsAreFinal() {
        fields().that().areStatic().should().beFinal().check(CORE);
    }
}
