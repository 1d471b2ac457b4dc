package dev.gate.spring;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.assignableTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMethodCall;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.beans.DirectFieldAccessor;

/** Holds the layout that docs/contributing.md describes. */
class ArchitectureTest {

    private static final String INTERNAL = "dev.gate.spring.internal.";

    private static final JavaClasses STARTER = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("dev.gate.spring");

    /** What several features stand on, and which therefore has no page. */
    private static final Set<String> SHARED =
            Set.of("aot", "bytecode", "check", "currentuser", "identity", "model", "paths", "startup", "unsupported");

    /** The pages that differ from their package by a dash or a plural. */
    private static final Map<String, String> PAGES =
            Map.of("datarest", "data-rest", "guard", "guards", "provider", "providers");

    private static final String[] SERVLETS = {
        "jakarta.servlet..",
        "org.springframework.web.servlet..",
        "org.springframework.web.method.support..",
        "org.springframework.security.web..",
        "org.springframework.security.config.annotation.web.."
    };

    /** What a stack without servlets needs too. */
    private static final String[] FOR_ALL_STACKS = internal(
            "aot",
            "authorize..",
            "bindings",
            "bytecode",
            "check",
            "denials.answer",
            "identity",
            "model",
            "observability.audit",
            "policies",
            "provider",
            "queries",
            "relationships",
            "startup..");

    @Test
    void packagesHaveNoCycles() {
        slices().matching("dev.gate.(**)").should().beFreeOfCycles().check(STARTER);
    }

    @Test
    void staticFieldsAreFinal() {
        fields().that().areStatic().should().beFinal().check(STARTER);
    }

    @Test
    void featureIsNamedAsItsPage() {
        Path docs = Stream.iterate(Path.of("").toAbsolutePath(), Path::getParent)
                .map(folder -> folder.resolve("docs"))
                .filter(Files::isDirectory)
                .findFirst()
                .orElseThrow();

        assertThat(packagesOf(STARTER))
                .filteredOn(name -> name.startsWith(INTERNAL))
                .map(name -> name.substring(INTERNAL.length()).replaceFirst("\\..*", ""))
                .filteredOn(name -> !SHARED.contains(name))
                .isNotEmpty()
                .allSatisfy(name -> assertThat(docs.resolve(PAGES.getOrDefault(name, name) + ".md"))
                        .exists());
    }

    @Test
    void testIsInThePackageOfItsCodeOrBelowIt() {
        Set<String> code = packagesOf(STARTER);
        code.removeAll(List.of("dev.gate.spring", "dev.gate.spring.internal"));
        JavaClasses tests = new ClassFileImporter()
                .withImportOption(ImportOption.Predefined.ONLY_INCLUDE_TESTS)
                .importPackages("dev.gate.spring");

        assertThat(tests.stream().filter(type -> type.getName().endsWith("Test")))
                .filteredOn(
                        test -> code.stream().noneMatch(name -> test.getName().startsWith(name + ".")))
                .map(JavaClass::getSimpleName)
                .as("tests of no one package")
                .containsExactlyInAnyOrder("ArchitectureTest", "RecipesTest");
    }

    @Test
    void whatOtherStacksShareNeedsNoServletAndNoSpringMvc() {
        noClasses()
                .that()
                .resideInAnyPackage(FOR_ALL_STACKS)
                .should()
                .dependOnClassesThat(describe("are for servlets", ArchitectureTest::isForServlets))
                .check(STARTER);
    }

    private static boolean isForServlets(JavaClass type) {
        String name = type.getPackageName();
        if (!name.startsWith("dev.gate.spring")) {
            return resideInAnyPackage(SERVLETS).test(type);
        }
        if (name.startsWith(INTERNAL) && !name.equals(INTERNAL + "unsupported")) {
            return !resideInAnyPackage(FOR_ALL_STACKS).test(type);
        }
        // The API and the unsupported package have classes of both kinds.
        return type.getDirectDependenciesFromSelf().stream()
                .anyMatch(used -> resideInAnyPackage(SERVLETS).test(used.getTargetClass()));
    }

    @Test
    void checksAndRequestsNeedNoGuardCode() {
        noClasses()
                .that()
                .resideInAnyPackage(internal("identity", "denials", "paths", "routes..", "templates", "web.handler"))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(internal("guard..", "provider"))
                .check(STARTER);
    }

    @Test
    void onlyTheFactoryOfGuardsKnowsADriver() {
        for (String driver : internal("guard.session", "guard.token")) {
            noClasses()
                    .that()
                    .resideOutsideOfPackages(driver, INTERNAL + "guard.drivers")
                    .should()
                    .dependOnClassesThat()
                    .resideInAPackage(driver)
                    .check(STARTER);
        }
    }

    @Test
    void oneClassKnowsAboutTestSlices() {
        noClasses()
                .that()
                .haveNameNotMatching(".*\\.(TestSlice|GateSliceAutoConfiguration)\\b.*")
                .should()
                .dependOnClassesThat()
                .haveSimpleName("TestSlice")
                .check(STARTER);
    }

    @Test
    void whatIsNoPublicApiOfALibraryIsUsedInOnePackage() {
        // These read and call the application's own users and repositories, which need not be public.
        String[] ownClasses = {INTERNAL + "provider", INTERNAL + "model", "dev.gate.spring.test"};

        noClasses()
                .that()
                .resideOutsideOfPackage(INTERNAL + "unsupported")
                .should()
                .accessClassesThat(resideInAnyPackage("org.hibernate..spi..", "org.hibernate..internal..")
                        .or(assignableTo(StackWalker.class)))
                .check(STARTER);
        noClasses()
                .that()
                .resideOutsideOfPackage(INTERNAL + "unsupported")
                .and()
                .resideOutsideOfPackages(ownClasses)
                .should()
                .callMethodWhere(describe(
                        "access is forced",
                        (JavaMethodCall call) -> call.getName().matches("(make|set|trySet)Accessible")))
                .orShould()
                .dependOnClassesThat(assignableTo(DirectFieldAccessor.class))
                .check(STARTER);
    }

    private static String[] internal(String... names) {
        return Stream.of(names).map(INTERNAL::concat).toArray(String[]::new);
    }

    private static Set<String> packagesOf(JavaClasses classes) {
        return classes.stream().map(JavaClass::getPackageName).collect(Collectors.toCollection(TreeSet::new));
    }
}
