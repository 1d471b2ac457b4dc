package dev.gate.spring.internal.openapi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import com.jayway.jsonpath.JsonPath;
import dev.gate.spring.Authorize;
import dev.gate.spring.GateCustomizer;
import dev.gate.spring.fixture.Logins;
import dev.gate.spring.fixture.Member;
import dev.gate.spring.fixture.Post;
import dev.gate.spring.fixture.PostPolicy;
import dev.gate.spring.support.Client;
import dev.gate.spring.support.TestApp;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springdoc.core.customizers.OpenApiCustomizer;
import org.springdoc.core.models.GroupedOpenApi;
import org.springframework.context.annotation.Bean;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

class OpenApiTest {

    private static final String DOCS = "/v3/api-docs";

    // The tests have those two libraries without Boot's configuration of them.
    private static final String[] ON = {
        "springdoc.api-docs.enabled=true", "springdoc.enable-data-rest=false", "springdoc.enable-hateoas=false"
    };

    private static TestApp app;
    private static Document document;

    @BeforeAll
    static void start() {
        app = TestApp.of(Library.class, Groups.class)
                .withJpa()
                .properties(ON)
                .properties(
                        "gate.routes.office.path=/office/**",
                        "gate.routes.office.ability=audit",
                        "gate.routes.edit.path=/routed/{book}",
                        "gate.routes.edit.methods=PUT",
                        "gate.routes.edit.ability=update",
                        "gate.routes.edit.model=" + Library.Book.class.getName(),
                        "gate.routes.edit.id=book")
                .start();
        document = Document.of(app, DOCS);
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    static class Groups {

        @Bean
        GroupedOpenApi books() {
            return GroupedOpenApi.builder()
                    .group("books")
                    .pathsToMatch("/books/**", "/me/**", "/routed/**", "/requests/**")
                    .build();
        }

        @Bean
        GroupedOpenApi plainOnes() {
            return GroupedOpenApi.builder()
                    .group("plain")
                    .pathsToMatch("/plain/**")
                    .build();
        }

        @Bean
        OpenApiCustomizer abilitiesAsSummary() {
            return api -> {
                var inspect = api.getPaths().get("/office/{book}").getGet();
                inspect.setSummary("Needs " + inspect.getExtensions().get("x-abilities"));
            };
        }
    }

    @Test
    void neitherTheUserNorAModelIsPublished() {
        assertThat(document.<Map<String, Object>>read("$.components.schemas"))
                .containsOnlyKeys(
                        "Address",
                        "Colour",
                        "GateDenial",
                        "Lend",
                        "Move",
                        "Rename",
                        "Search",
                        "Tour",
                        "Stop",
                        "Visit",
                        "SlotBook",
                        "Chain",
                        "Renames",
                        "Retitle");
        assertThat(document.json()).doesNotContain("secret", "\"admin\"", "x-gate");
    }

    @ParameterizedTest
    @ValueSource(strings = {"plain", "composed", "optional", "described", "declared"})
    void currentUserIsNoParameter(String way) {
        assertThat(document.parameters("get /me/" + way)).containsExactly(entry("query q", "string"));
    }

    @Test
    void currentUserIsNoPartOfAnUpload() {
        assertThat(document.properties("$.paths['/me/photo'].post.requestBody.content['multipart/form-data'].schema"))
                .containsOnlyKeys("photo");
    }

    @Test
    void modelIsItsPrimaryKeyWhereverTheRequestNamesIt() {
        assertThat(document.parameters("get /books/{book}")).containsExactly(entry("path book", "int64"));
        assertThat(document.parameters("get /keys/text"))
                .containsOnlyKeys("query book", "query optional", "query usual", "header X-Book", "cookie cookie")
                .allSatisfy((name, type) -> assertThat(type).isEqualTo("int64"));
        assertThat(document.<List<Boolean>>in("get /keys/text", ".parameters[*].required"))
                .containsExactly(true, false, false, true, true);
    }

    @Test
    void defaultIsTheKeyAndNotTheRow() {
        assertThat(document.<Object>in("get /keys/text", ".parameters[2].schema.default"))
                .isEqualTo(1);
    }

    @Test
    void severalModelsAreAnArrayOfKeysWithItsConstraints() {
        assertThat(document.parameters("get /keys/several"))
                .containsExactly(
                        entry("query list", "int64[]"),
                        entry("query array", "int64[]"),
                        entry("query set", "string[]"),
                        entry("query maybe", "int64[]"));
        assertThat(document.<Object>in("get /keys/several", ".parameters[0].schema.maxItems"))
                .isEqualTo(5);
    }

    @Test
    void nameOfABoundKeyTellsTheSlugFromThePrimaryKey() {
        assertThat(document.parameters("get /keys/bound"))
                .containsExactly(
                        entry("query shelf", "string"),
                        entry("query shelfId", "int32"),
                        entry("query edition", "int32"),
                        entry("query editionId", "uuid"));
    }

    @Test
    void modelWithAConverterIsText() {
        assertThat(document.parameters("get /keys/converted"))
                .containsExactly(
                        entry("query author", "string"),
                        entry("query authors", "string[]"),
                        entry("query posts", "string[]"));
    }

    @Test
    void iterableModelWithAnIdOfSeveralPartsIsOneText() {
        assertThat(document.parameters("get /keys/trolley")).containsExactly(entry("query trolley", "string"));
    }

    @Test
    void modelOfAGenericControllerIsItsKey() {
        assertThat(document.parameters("get /generic/{model}"))
                .containsExactly(entry("path model", "int64"), entry("query others", "int64[]"));
    }

    @Test
    void requestObjectKeepsTheNameOfItsSubtype() {
        assertThat(document.properties("$.components.schemas.Lend")).containsOnlyKeys("type");
    }

    @Test
    void modelAmongAFormsParametersIsItsKey() {
        assertThat(document.properties(
                        "$.paths['/keys/form'].post.requestBody.content['application/x-www-form-urlencoded'].schema"))
                .containsOnly(entry("book", "int64"), entry("title", "string"));
    }

    @Test
    void variablesThatOnlyGateReadsAreParameters() {
        assertThat(document.parameters("get /shelves/{shelf}/books/{id}"))
                .containsOnly(entry("path shelf", "string"), entry("path id", "int64"));
        assertThat(document.parameters("get /shelves/{shelfId}/reading/{book}"))
                .containsOnly(entry("path shelfId", "int32"), entry("path book", "int64"));
        assertThat(document.parameters("put /routed/{volume}")).containsOnly(entry("path volume", "int64"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"unbound", "attribute"})
    void checkedModelThatTheServerSuppliesIsNoParameter(String way) {
        assertThat(document.parameters("get /keys/" + way)).isEmpty();
    }

    @Test
    void requestObjectHasOnlyItsInput() {
        assertThat(document.properties("$.components.schemas.Rename")).containsOnlyKeys("title", "address", "kind");
        assertThat(document.<Map<String, Object>>read("$.components.schemas.Rename"))
                .doesNotContainKey("required");
        assertThat(document.parameters("get /requests/{book}/flat"))
                .containsOnlyKeys("path book", "query title", "query address.street");
    }

    @Test
    void modelInAFormsFieldIsItsKey() {
        assertThat(document.properties("$.components.schemas.Move"))
                .containsOnly(
                        entry("book", "int64"),
                        entry("others", "int64[]"),
                        entry("after", "isbn"),
                        entry("note", "string"));
        assertThat(document.parameters("get /requests/move"))
                .containsOnly(
                        entry("query after", "int64"),
                        entry("query book", "int64"),
                        entry("query others", "int64[]"),
                        entry("query note", "string"));
    }

    @Test
    void formsAreCorrectedAtAnyDepth() {
        String schemas = "$.components.schemas.";
        assertThat(document.parameters("get /nested/tour"))
                .containsOnly(
                        entry("query title", "string"),
                        entry("query first.read", "int64"),
                        entry("query first.visit.signed", "int64"),
                        entry("query others", "Stop[]"));
        assertThat(document.properties(schemas + "Stop"))
                .containsOnly(entry("read", "int64"), entry("gifts", "object"), entry("visit", "Visit"));
        assertThat(document.<String>read(schemas + "Stop.properties.gifts.additionalProperties.format"))
                .isEqualTo("int64");
        assertThat(document.properties(schemas + "Visit")).containsOnly(entry("signed", "int64"));
        assertThat(document.properties(schemas + "SlotBook")).containsOnly(entry("taken", "int64"));
        assertThat(document.properties(schemas + "Retitle")).containsOnlyKeys("title");
    }

    @Test
    void formMayHoldItself() {
        assertThat(document.properties("$.components.schemas.Chain"))
                .containsOnly(entry("book", "int64"), entry("links", "Chain[]"));
    }

    @Test
    void checkedOperationListsItsAbilitiesAndDenials() {
        Map<String, List<String>> expected = Map.of(
                "get /books/{book}", List.of("update"),
                "get /resource", List.of("viewAny"),
                "delete /resource/{id}", List.of("delete"),
                "put /routed/{volume}", List.of("update"),
                "get /office/{book}", List.of("audit", "administer", "view"));

        expected.forEach((operation, abilities) -> {
            assertThat(document.abilities(operation)).as(operation).isEqualTo(abilities);
            assertThat(document.responses(operation)).as(operation).containsOnlyKeys("200", "401", "403", "404");
        });
    }

    @Test
    void requestObjectGivesDenialsAndNoAbility() {
        assertThat(document.responses("post /requests/{book}/json")).containsOnlyKeys("200", "401", "403", "404");
        assertThat(document.operation("post /requests/{book}/json")).doesNotContainKey("x-abilities");
    }

    @ParameterizedTest
    @ValueSource(strings = {"get /resource/help", "get /routed/{volume}", "get /me/plain", "get /keys/text"})
    void operationWithoutACheckListsNeither(String operation) {
        assertThat(document.responses(operation)).containsOnlyKeys("200");
        assertThat(document.operation(operation)).doesNotContainKey("x-abilities");
    }

    @Test
    void handlersThatShareAnOperationShareItsAbilities() {
        assertThat(document.<List<String>>in("get /shared/{book}", ".x-abilities"))
                .containsExactlyInAnyOrder("view", "update");
        assertThat(document.responses("get /shared/{book}").get("403"))
                .isEqualTo(document.responses("get /books/{book}").get("403"));
    }

    @Test
    void denialsAreAsTheDocumentSays() {
        Client bob = app.client().accept("application/json").basic("bob", Logins.PASSWORD);
        Client.Response forbidden = bob.get("/books/1");
        Client.Response missing = bob.get("/books/2");

        assertThat(app.client().accept("application/json").get("/books/1").status())
                .isEqualTo(401);
        assertThat(List.of(forbidden.status(), missing.status())).containsExactly(403, 404);
        assertThat(JsonPath.<Map<String, Object>>read(forbidden.body(), "$"))
                .containsOnlyKeys(
                        document.properties("$.components.schemas.GateDenial").keySet());
        assertThat(JsonPath.<Map<String, Object>>read(missing.body(), "$"))
                .containsOnlyKeys(document.<List<String>>read("$.components.schemas.GateDenial.required"));
        for (Client.Response denial : List.of(forbidden, missing)) {
            String type = denial.header("Content-Type").replaceFirst(";.*", "");
            assertThat(document.<Map<String, Object>>in(
                            "get /books/{book}", ".responses." + denial.status() + ".content['" + type + "'].schema"))
                    .containsEntry("$ref", "#/components/schemas/GateDenial");
        }
    }

    @Test
    void applicationsOwnParameterWins() {
        String own = "get /documented/{book}";

        assertThat(document.parameters(own)).containsOnly(entry("path book", "string"), entry("query shelf", "string"));
        assertThat(document.<List<String>>in(own, ".parameters[*].description"))
                .containsExactly("An ISBN", "Where it stands");
        assertThat(document.parameters("get /documented/{id}/cover")).containsOnly(entry("path id", "int64"));
        assertThat(document.<String>in("get /documented/{id}/cover", ".parameters[0].description"))
                .isEqualTo("The book's number");
        assertThat(document.<List<Object>>in("get /documented/{id}/index", ".parameters"))
                .containsExactly(Map.of("$ref", "#/components/parameters/bookId"));
        assertThat(document.parameters("get /documented/resolved")).containsOnly(entry("query isbn", "string"));
    }

    @Test
    void applicationsOwnResponsesAndAbilitiesWin() {
        assertThat(document.responses("get /documented/{book}"))
                .containsOnlyKeys("200", "401", "403", "404")
                .containsEntry("403", Map.of("description", "Members only"));
        assertThat(document.responses("get /documented/{id}/cover")).containsOnlyKeys("4XX");
        assertThat(document.abilities("get /documented/{id}/cover")).isEqualTo(List.of("read"));
    }

    @Test
    void applicationsCustomizerSeesTheAbilities() {
        assertThat(document.operation("get /office/{book}"))
                .containsEntry("summary", "Needs [audit, administer, view]");
    }

    @Test
    void groupIsDescribedInTheSameWay() {
        Document group = Document.of(app, DOCS + "/books");

        for (String operation : List.of("get /books/{book}", "get /me/composed", "put /routed/{volume}")) {
            assertThat(withoutId(group.operation(operation))).isEqualTo(withoutId(document.operation(operation)));
        }
        assertThat(group.json()).contains("GateDenial").doesNotContain("secret", "Member", "x-gate");
    }

    private static Map<String, Object> withoutId(Map<String, Object> operation) {
        operation.remove("operationId");
        return operation;
    }

    @Test
    void applicationWithoutGateInTheSameJvmIsUntouchedAndHasTheSameOtherOperations() {
        try (TestApp without = TestApp.of(
                        Logins.class,
                        Library.Plain.class,
                        Library.ColourByName.class,
                        Library.Users.class,
                        Groups.class)
                .withoutGate()
                .properties(ON)
                .start()) {
            Document before = Document.of(without, DOCS + "/plain");
            Document after = Document.of(app, DOCS + "/plain");

            assertThat(after.<Map<String, Object>>read("$.paths")).hasSize(2).isEqualTo(before.read("$.paths"));
            assertThat(after.<Object>read("$.components.schemas")).isEqualTo(before.read("$.components.schemas"));
            assertThat(Document.of(without, DOCS + "/books").parameters("get /me/plain"))
                    .containsEntry("query member", "Member");
        }
    }

    @Test
    void entityThatIsBoundAsAFormStaysInput() {
        try (TestApp other = TestApp.of(Logins.class, PostPolicy.class, PostForms.class)
                .properties(ON)
                .start()) {
            Document forms = Document.of(other, DOCS);

            for (String way : List.of("annotated", "errors")) {
                assertThat(forms.parameters("post /" + way + "/{key}"))
                        .containsOnly(entry("path key", "string"), entry("query form", "string"));
            }
            assertThat(forms.parameters("post /stored/{key}")).containsOnlyKeys("path key");
        }
    }

    @RestController
    @Authorize(value = "update", model = Post.class, id = "key")
    static class PostForms {

        @PostMapping("/annotated/{key}")
        void annotated(@ModelAttribute Post form) {}

        @PostMapping("/errors/{key}")
        void errors(Post form, BindingResult errors) {}

        @PostMapping("/stored/{key}")
        void stored(Post form) {}
    }

    @Test
    void routeKeepsEveryDocumentFromStrangersAndNothingReliesOnPruning() {
        try (TestApp other = TestApp.of(Logins.class, Library.Users.class, Groups.class, Staff.class)
                .properties(ON)
                .properties(
                        "springdoc.api-docs.path=/docs/openapi",
                        "springdoc.remove-broken-reference-definitions=false",
                        "gate.routes.docs.path=/docs/**",
                        "gate.routes.docs.ability=read-api-docs")
                .start()) {
            Client client = other.client().accept("application/json, application/vnd.oai.openapi");

            for (String path : List.of("/docs/openapi", "/docs/openapi.yaml", "/docs/openapi/books")) {
                assertThat(client.get(path).status()).isEqualTo(401);
                assertThat(client.basic("bob", Logins.PASSWORD).get(path).status())
                        .isEqualTo(403);
            }
            assertThat(client.basic("root", Logins.PASSWORD)
                            .get("/docs/openapi/books")
                            .body())
                    .contains("/me/plain")
                    .doesNotContain("Member");
        }
    }

    static class Staff {

        @Bean
        GateCustomizer readers() {
            return gate -> gate.define("read-api-docs", Member.class, Member::admin);
        }
    }

    @Test
    void openApi30WithFlatParametersAndNoCacheIsAsClean() {
        try (TestApp other = TestApp.of(Library.class)
                .withJpa()
                .properties(ON)
                .properties(
                        "springdoc.api-docs.version=openapi_3_0",
                        "springdoc.default-flat-param-object=true",
                        "springdoc.cache.disabled=true")
                .start()) {
            Document flat = Document.of(other, DOCS);

            assertThat(flat.<String>read("$.openapi")).startsWith("3.0");
            assertThat(flat.json()).doesNotContain("secret", "\"admin\"", "/Member");
            assertThat(flat.parameters("get /me/plain")).containsOnlyKeys("query q");
            assertThat(flat.parameters("get /books/{book}")).containsExactly(entry("path book", "int64"));
            assertThat(flat.properties("$.components.schemas.Rename")).containsOnlyKeys("title", "address", "kind");
            assertThat(flat.abilities("get /office/{book}")).isEqualTo(List.of("administer", "view"));
            assertThat(Document.of(other, DOCS)).isEqualTo(flat);
        }
    }
}
