package dev.gate.spring.internal.aot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.aot.hint.predicate.RuntimeHintsPredicates.proxies;
import static org.springframework.aot.hint.predicate.RuntimeHintsPredicates.reflection;
import static org.springframework.aot.hint.predicate.RuntimeHintsPredicates.resource;

import dev.gate.Decision;
import dev.gate.Gate;
import dev.gate.spring.Ability;
import dev.gate.spring.Authorize;
import dev.gate.spring.autoconfigure.GateAutoConfiguration;
import dev.gate.spring.guard.GuardSettings;
import dev.gate.spring.guard.ProviderSettings;
import dev.gate.spring.internal.aot.library.Tenancy;
import dev.gate.spring.internal.aot.shop.Shop;
import dev.gate.spring.internal.guard.chains.ActiveChainConfigurer;
import dev.gate.spring.internal.routes.RouteSettings;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.aot.generate.DefaultGenerationContext;
import org.springframework.aot.generate.GeneratedFiles.Kind;
import org.springframework.aot.generate.InMemoryGeneratedFiles;
import org.springframework.aot.generate.NameGenerator;
import org.springframework.aot.hint.MemberCategory;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.TypeReference;
import org.springframework.boot.test.util.TestPropertyValues;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.aot.ApplicationContextAotGenerator;
import org.springframework.javapoet.ClassName;
import org.springframework.security.config.annotation.web.configurers.AbstractAuthenticationFilterConfigurer;
import org.springframework.security.web.csrf.CsrfFilter;
import org.springframework.util.ClassUtils;
import org.springframework.web.servlet.DispatcherServlet;
import tools.jackson.databind.json.JsonMapper;

/** Processes an application ahead of time, as the build does, and reads the hints that come out. */
class HintsTest {

    private static final InMemoryGeneratedFiles files = new InMemoryGeneratedFiles();
    private static final RuntimeHints hints = new RuntimeHints();

    @BeforeAll
    static void process() {
        try (var context = new AnnotationConfigApplicationContext()) {
            TestPropertyValues.of(
                            "gate.key=${ONLY_IN_PRODUCTION}",
                            "gate.providers.clerks.driver=jdbc",
                            "gate.providers.clerks.model=" + Shop.Clerk.class.getName(),
                            "gate.providers.staff.driver=bean",
                            "gate.routes.shelves.model=" + Shop.Shelf.class.getName())
                    .applyTo(context);
            context.register(Shop.class, Tenancy.class, GateAutoConfiguration.class);
            new ApplicationContextAotGenerator()
                    .processAheadOfTime(
                            context,
                            new DefaultGenerationContext(new NameGenerator(ClassName.get(Shop.class)), files, hints));
        }
    }

    @Test
    void rulesCanBeCalledAlsoWhereTheyAreInherited() {
        assertThat(hints)
                .matches(reflection().onMethodInvocation(Shop.OrderPolicy.class, "view"))
                .matches(reflection().onMethodInvocation(Shop.BasePolicy.class, "create"))
                .matches(reflection().onMethodInvocation(Shop.Refunds.class, "refund"));
    }

    @Test
    void guardedBeanShowsItsMethodsAndThoseOfTheInterfaceThatHasTheAnnotation() {
        assertThat(hints)
                .matches(
                        reflection().onType(Shop.Till.class).withMemberCategory(MemberCategory.INVOKE_DECLARED_METHODS))
                .matches(reflection()
                        .onType(Shop.Selling.class)
                        .withMemberCategory(MemberCategory.INVOKE_DECLARED_METHODS));
    }

    @Test
    void otherBeansGetNoHint() {
        assertThat(hints)
                .matches(reflection()
                        .onMethodInvocation(Shop.Bystander.class, "watch")
                        .negate());
    }

    @Test
    void providersModelCanBeMadeAndRead() {
        assertThat(hints)
                .matches(reflection().onConstructorInvocation(Shop.Clerk.class.getConstructors()[0]))
                .matches(reflection().onFieldAccess(Shop.Clerk.class, "id"))
                .matches(reflection().onMethodInvocation(Shop.Clerk.class, "username"));
    }

    @Test
    void modelsCanBeNamedInText() {
        assertThat(hints)
                .matches(reflection().onType(Shop.Shelf.class))
                .matches(reflection().onType(Shop.Receipt.class));
    }

    @Test
    void getterReferencesCanBeReadInTheApplicationAndBesideALibrarysCustomizer() throws IOException {
        assertThat(hints)
                .matches(reflection().onMethodInvocation(Shop.Owned.class, "getCustomerId"))
                .matches(reflection().onMethodInvocation(Tenancy.Tenanted.class, "tenant"));
        String path = files.getGeneratedFiles(Kind.RESOURCE).keySet().stream()
                .filter(name -> name.matches("META-INF/native-image/.*/serialization-config.json"))
                .findFirst()
                .orElseThrow();
        assertThat(JsonMapper.shared()
                        .readTree(files.getGeneratedFileContent(Kind.RESOURCE, path))
                        .get("lambdaCapturingTypes")
                        .findValuesAsString("name"))
                .containsExactlyInAnyOrder(Shop.class.getName() + "$Conditions", Tenancy.class.getName());
    }

    @Test
    void startersOwnTypesAndResourcesAreThere() {
        assertThat(hints)
                .matches(proxies().forInterfaces(Ability.class))
                .matches(proxies().forInterfaces(HttpServletRequest.class))
                .matches(reflection().onMethodInvocation(Authorize.List.class, "value"))
                .matches(reflection().onMethodInvocation(Gate.class, "inspect"))
                .matches(reflection().onMethodInvocation(Decision.class, "message"))
                .matches(reflection().onMethodInvocation(GuardSettings.class, "setDriver"))
                .matches(reflection().onMethodInvocation(ProviderSettings.class, "setModel"))
                .matches(reflection().onMethodInvocation(RouteSettings.class, "setAbility"))
                .matches(reflection().onFieldAccess(CsrfFilter.class, "requireCsrfProtectionMatcher"))
                .matches(reflection().onFieldAccess(AbstractAuthenticationFilterConfigurer.class, "loginPage"))
                .matches(reflection().onFieldAccess(DispatcherServlet.class, "detectAllHandlerAdapters"))
                .matches(reflection().onType(ActiveChainConfigurer.class))
                .matches(resource().forResource("META-INF/spring.factories"));
    }

    @Test
    void everyClassThatTheStarterNamesInTextHasAHint() throws IOException {
        Pattern className = Pattern.compile("\"((?:[a-z]+\\.){2,}[A-Z]\\w+)\"");
        List<String> named = new ArrayList<>();
        try (Stream<Path> sources = Files.walk(Path.of("src/main/java/dev/gate/spring"))) {
            for (Path source : sources.filter(Files::isRegularFile).toList()) {
                if (!source.getParent().endsWith("test") && !source.getParent().endsWith("generator")) {
                    className.matcher(Files.readString(source)).results().forEach(name -> named.add(name.group(1)));
                }
            }
        }
        // An annotation's name is only compared, and neither mocks nor the order of configurations reach an image.
        named.removeIf(name -> !ClassUtils.isPresent(name, null)
                || ClassUtils.resolveClassName(name, null).isAnnotation()
                || name.startsWith("org.mockito.")
                || name.endsWith("AutoConfiguration"));

        assertThat(named)
                .isNotEmpty()
                .allMatch(name -> reflection().onType(TypeReference.of(name)).test(hints));
    }
}
