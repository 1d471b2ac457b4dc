package dev.gate.spring.internal.templates;

import static dev.gate.spring.fixture.Member.ALICE;
import static dev.gate.spring.fixture.Member.BOB;
import static dev.gate.spring.fixture.Member.ROOT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gate.spring.GateCustomizer;
import dev.gate.spring.autoconfigure.GateAutoConfiguration;
import dev.gate.spring.autoconfigure.GateThymeleafAutoConfiguration;
import dev.gate.spring.fixture.Category;
import dev.gate.spring.fixture.Member;
import dev.gate.spring.fixture.Post;
import dev.gate.spring.fixture.PostPolicy;
import dev.gate.spring.support.Contexts;
import dev.gate.spring.support.SignIn;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.test.context.junit.jupiter.SpringJUnitConfig;
import org.thymeleaf.TemplateEngine;
import org.thymeleaf.TemplateSpec;
import org.thymeleaf.context.Context;
import org.thymeleaf.exceptions.TemplateProcessingException;
import org.thymeleaf.spring6.SpringTemplateEngine;
import org.thymeleaf.spring6.dialect.SpringStandardDialect;
import org.thymeleaf.templatemode.TemplateMode;

@SpringJUnitConfig
@ExtendWith(SignIn.class)
class TemplatesTest {

    private static final String POST = "dev.gate.spring.fixture.Post";

    /** The engine is the application's own, and takes the text of a template for its name. */
    @Configuration(proxyBeanMethods = false)
    @Import(PostPolicy.class)
    @ImportAutoConfiguration({GateAutoConfiguration.class, GateThymeleafAutoConfiguration.class})
    static class Application {

        @Bean
        SpringTemplateEngine engine() {
            return new SpringTemplateEngine();
        }

        @Bean
        GateCustomizer abilities() {
            return gate -> gate.define("access-admin", Member.class, Member::admin)
                    .define("break", Member.class, member -> {
                        throw new IllegalStateException("The rule broke.");
                    });
        }
    }

    @Autowired
    TemplateEngine engine;

    @Test
    void canShowsTheElementOnlyToWhoeverMayAndLeavesNoTrace() {
        String page = "<a xmlns:gate='urn:gate' gate:can='update' gate:on='${post}' href='/'>Edit</a>";
        assertThat(render(page)).as("a guest").isEmpty();
        assertThat(renderAs(BOB, page)).isEmpty();
        assertThat(renderAs(ALICE, page)).isEqualTo("<a href='/'>Edit</a>");
    }

    @Test
    void abilitiesOfAListAreLookedUpByRow() {
        String page = "<th:block th:with='abilities=${#gate.abilitiesOfEach(posts)}'>"
                + "<th:block th:each='post, row : ${posts}' th:text=\"${abilities[row.index]['update'].allowed()} + ' '\"/>"
                + "</th:block>";
        assertThat(render(page)).as("a guest").isEqualTo("false false false ");
        assertThat(renderAs(ALICE, page)).isEqualTo("true false true ");
    }

    @Test
    void cannotIsTheOpposite() {
        String page = "<hr gate:cannot='update' gate:on='${post}'>";
        assertThat(render(page)).as("a guest").isEqualTo("<hr>");
        assertThat(renderAs(BOB, page)).isEqualTo("<hr>");
        assertThat(renderAs(ALICE, page)).isEmpty();
    }

    @Test
    void canAnyNeedsOneOfTheAbilities() {
        String page = "<th:block gate:can-any='delete , update' gate:on='${post}'>x</th:block>";
        assertThat(renderAs(ALICE, page)).isEqualTo("x");
        assertThat(renderAs(BOB, page)).isEmpty();
    }

    @Test
    void everyQuestionOnAnElementMustHold() {
        String page = "<hr gate:can='view' gate:cannot='update' gate:on='${post}'>";
        assertThat(renderAs(BOB, page)).isEqualTo("<hr>");
        assertThat(renderAs(ALICE, page)).isEmpty();
    }

    @Test
    void abilityNeedsNoModelOrTakesTheClass() {
        String page = "<hr gate:can='access-admin'><br gate:can='create' gate:model='" + POST + "'>";
        assertThat(renderAs(ROOT, page)).isEqualTo("<hr><br>");
        assertThat(renderAs(BOB, page)).isEmpty();
    }

    @Test
    void furtherArgumentsFollowTheModelOrTheClass() {
        String page = "<hr gate:can='move' gate:on='${post}, ${%1$s}'>"
                + "<br gate:can='create-in' gate:model='%2$s' gate:on='${%1$s}'>";
        assertThat(renderAs(ALICE, page.formatted("open", POST))).isEqualTo("<hr><br>");
        assertThat(renderAs(ALICE, page.formatted("closed", POST))).isEmpty();
    }

    @Test
    void nullDeniesEvenWhereTheRuleWouldIgnoreIt() {
        assertThat(renderAs(
                        ROOT,
                        "<hr gate:can='access-admin' gate:on='${missing}'>"
                                + "<hr gate:can-any='create' gate:model='" + POST + "' gate:on='${missing}'>"
                                + "<hr th:if=\"${#gate.allows('access-admin', missing)}\">"
                                + "<br gate:cannot='access-admin' gate:on='${missing}'>"))
                .isEqualTo("<br>");
    }

    @Test
    void emptyOptionalDeniesAsNullDoes() {
        assertThat(renderAs(ROOT, "<hr gate:can='access-admin' gate:on='${none}'>"))
                .isEmpty();
    }

    @Test
    void optionalOrListStandsForEveryModelInIt() {
        String page = "<hr gate:can='update' gate:on='${some}'><br gate:cannot='update' gate:on='${some}'>"
                + "<wbr gate:can='update' gate:on='${posts}'><img gate:can='move' gate:on='${posts.subList(0, 1)}, ${open}'>";
        assertThat(renderAs(ALICE, page)).isEqualTo("<hr><img>");
        assertThat(renderAs(BOB, page)).isEqualTo("<br>");
    }

    @Test
    void unknownAbilityDenies() {
        assertThat(renderAs(ALICE, "<hr gate:can='updat' gate:on='${post}'>")).isEmpty();
    }

    @Test
    void eachItemIsCheckedByItselfThoughItHidesAnOuterVariable() {
        String same = "<i th:each='post : ${posts}' gate:can='update' gate:on='${post}' th:text='${post.author}'></i>";
        String inside = "<p th:each='post : ${posts}'><br gate:can='update' gate:on='${post}'></p>";
        assertThat(renderAs(ALICE, same)).isEqualTo("<i>alice</i><i>alice</i>");
        assertThat(renderAs(BOB, same)).isEqualTo("<i>bob</i>");
        assertThat(renderAs(BOB, inside)).isEqualTo("<p></p><p><br></p><p></p>");
    }

    @Test
    void checkSeesTheVariablesOfItsOwnElement() {
        String page = "<hr th:with='post=${posts[1]}' gate:can='update' gate:on='${post}'>"
                + "<br th:object='${posts[1]}' gate:can='update' gate:on='${#object}'>";
        assertThat(renderAs(BOB, page)).isEqualTo("<hr><br>");
        assertThat(renderAs(ALICE, page)).isEmpty();
    }

    @Test
    void ifComesFirstAndBothMustHold() {
        String page = "<hr th:if='${posts}' gate:can='update' gate:on='${post}'>"
                + "<br th:if='${missing}' gate:can='update' gate:on='${missing.post}'>";
        assertThat(renderAs(ALICE, page)).isEqualTo("<hr>");
        assertThat(renderAs(BOB, page)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "th:replace,",
        "data-th-replace,",
        "th:insert,",
        "th:replace, th:if='true'",
        "th:replace, th:with='n=1'",
        "th:insert, th:with='n=1'",
        "th:insert, th:each='n : ${posts}'"
    })
    void fragmentComesInOnlyWhenAllowed(String inclusion, String other) {
        String page =
                "<p th:remove='all'><b>secret</b></p><div %s='~{::b}' %s gate:can='update' gate:on='${post}'></div>"
                        .formatted(inclusion, other == null ? "" : other);
        assertThat(renderAs(ALICE, page)).contains("secret");
        assertThat(renderAs(BOB, page)).isEmpty();
    }

    @Test
    void deniedElementIsNotEvaluated() {
        assertThat(renderAs(BOB, "<p gate:can='access-admin' th:id='${missing.id}'>[[${missing.text}]]</p>"))
                .isEmpty();
    }

    @Test
    void dataSpellingWorksAndThePagesOwnDataAttributesStay() {
        String page = "<hr data-gate-can='update' data-gate-on='${post}' data-gate-id='7'><br data-gate-number='7'>";
        assertThat(renderAs(ALICE, page)).isEqualTo("<hr data-gate-id='7'><br data-gate-number='7'>");
        assertThat(renderAs(BOB, page)).isEqualTo("<br data-gate-number='7'>");
    }

    @ParameterizedTest
    @EnumSource(names = "RAW", mode = EnumSource.Mode.EXCLUDE)
    void everyTemplateModeIsChecked(TemplateMode mode) {
        TemplateSpec page = new TemplateSpec(
                mode.isMarkup() ? "<p gate:can=\"access-admin\">secret</p>" : "[# gate:can=\"access-admin\"]secret[/]",
                mode);
        SignIn.as(ROOT);
        assertThat(engine.process(page, new Context())).contains("secret");
        SignIn.as(BOB);
        assertThat(engine.process(page, new Context())).isEmpty();
    }

    @Test
    void expressionsAskTheGate() {
        String page = "[[${#gate.allows('update', post)}]] [[${#gate.any({'delete', 'view'}, post)}]]"
                + " [[${#gate.forUser(null).denies('view-any', T(" + POST + "))}]]"
                + " <i th:text=\"${#gate.inspect('update', post).message()}\"></i>";
        assertThat(renderAs(BOB, page)).isEqualTo("false true true <i>" + PostPolicy.NOT_YOURS + "</i>");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            gate:cann='update'                                 | gate:cann is no attribute of Gate. Did you mean "can"?
            data-gate-cna='update'                             | data-gate-cna is no attribute of Gate.
            data-gate-cannot-any='update, delete'              | data-gate-cannot-any is no attribute of Gate.
            data-gate-can-update                               | data-gate-can-update is no attribute of Gate.
            data-gate-cannot='update' data-gate-for='${post}'  | data-gate-for is no attribute of Gate.
            gate:can='access-admin' gate:gaurd='admin'         | Did you mean "guard"?
            gate:cann='update' th:replace='~{}'                | gate:cann is no attribute
            gate:cann='update' th:each='item : ${missing}'     | gate:cann is no attribute
            gate:on='${post}'                                  | Add gate:can, gate:cannot or gate:can-any
            gate:guard='admin'                                 | Add gate:can, gate:cannot or gate:can-any
            gate:can                                           | gate:can is empty
            gate:cannot='update' gate:on=' '                   | gate:on is empty
            gate:can='view' data-gate-can='update'             | gate:can stands twice
            gate:cannot='update, delete'                       | Only gate:can-any takes several
            gate:cannot='${ability}'                           | use th:if with #gate.allows
            gate:can-any='update,'                             | "" is not the plain name
            gate:cannot='create' gate:model='Post'             | gate:model="Post" names no class
            gate:cannot='access-admin' gate:guard='nobody'     | "nobody"
            gate:cannot='update' gate:on='${missing.post}'     | missing.post
            gate:cannot='break'                                | The rule broke.
            """)
    void mistakeIsAnErrorThatNamesThePlace(String attributes, String complaint) {
        assertThatThrownBy(() -> renderAs(ROOT, "\n\n<a " + attributes + ">secret</a>"))
                .satisfies(failure -> assertThat(Stream.iterate(failure, cause -> cause != null, Throwable::getCause)
                                .filter(TemplateProcessingException.class::isInstance)
                                .map(Throwable::getMessage))
                        // What follows the complaint is the template's name, which here is its text.
                        .anySatisfy(message -> assertThat(message)
                                .startsWith("<a>: ")
                                .containsSubsequence(complaint, "(template:", "line 3")));
    }

    @Test
    void elementOfGatesPrefixIsAnErrorAndACustomElementIsNot() {
        assertThatThrownBy(() -> renderAs(BOB, "<gate:can ability='access-admin'>secret</gate:can>"))
                .hasStackTraceContaining("Gate has attributes, and no elements");
        assertThat(renderAs(BOB, "<gate-sign>7</gate-sign>")).isEqualTo("<gate-sign>7</gate-sign>");
    }

    @Test
    void engineWhoseDialectsABeanReplacesStillChecks() {
        Contexts.with()
                .withConfiguration(AutoConfigurations.of(GateThymeleafAutoConfiguration.class))
                .withBean("mail", SpringTemplateEngine.class)
                .withUserConfiguration(ReplacesDialects.class)
                .run(context -> assertThatItHides(context.getBean(TemplateEngine.class)));
    }

    @Test
    void engineThatAFactoryBeanMakesChecks() {
        Contexts.with(EngineFactory.class)
                .withConfiguration(AutoConfigurations.of(GateThymeleafAutoConfiguration.class))
                .run(context -> assertThatItHides(context.getBean(TemplateEngine.class)));
    }

    @Test
    void engineOfAChildContextChecks() {
        Contexts.with()
                .withConfiguration(AutoConfigurations.of(GateThymeleafAutoConfiguration.class))
                .run(parent -> new ApplicationContextRunner()
                        .withParent(parent)
                        .withBean(SpringTemplateEngine.class)
                        .run(child -> assertThatItHides(child.getBean(TemplateEngine.class))));
    }

    private static void assertThatItHides(TemplateEngine other) {
        assertThat(other.process("<br><p gate:can='access-admin'>secret</p>", new Context()))
                .isEqualTo("<br>");
    }

    static class ReplacesDialects {

        ReplacesDialects(SpringTemplateEngine engine) {
            engine.setDialect(new SpringStandardDialect());
        }
    }

    static class EngineFactory implements FactoryBean<SpringTemplateEngine> {

        @Override
        public SpringTemplateEngine getObject() {
            return new SpringTemplateEngine();
        }

        @Override
        public Class<?> getObjectType() {
            return SpringTemplateEngine.class;
        }
    }

    @Test
    void engineThatCanNoLongerLearnTheDialectStopsStartUp() {
        Contexts.with()
                .withConfiguration(AutoConfigurations.of(GateThymeleafAutoConfiguration.class))
                .withBean("mail", SpringTemplateEngine.class, () -> {
                    SpringTemplateEngine used = new SpringTemplateEngine();
                    used.process("Hello", new Context());
                    return used;
                })
                .run(context -> Contexts.assertThatFaultsOf(context).contains("\"mail\" was initialized before"));
    }

    private String renderAs(Member member, String template) {
        SignIn.as(member);
        return render(template);
    }

    private String render(String template) {
        Map<String, Object> variables = Map.of(
                "post",
                Post.BY_ALICE,
                "posts",
                List.of(Post.BY_ALICE, Post.BY_BOB, Post.BY_ALICE),
                "some",
                Optional.of(Post.BY_ALICE),
                "none",
                Optional.empty(),
                "open",
                new Category(true),
                "closed",
                new Category(false));
        return engine.process(template, new Context(Locale.ROOT, variables));
    }
}
