package dev.gate.spring.internal.web;

import static dev.gate.spring.support.Contexts.assertThatFaultsOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.Decision;
import dev.gate.spring.Authorize;
import dev.gate.spring.AuthorizeResource;
import dev.gate.spring.GateCustomizer;
import dev.gate.spring.SkipAuthorization;
import dev.gate.spring.autoconfigure.GateAutoConfiguration;
import dev.gate.spring.autoconfigure.GateMvcAutoConfiguration;
import dev.gate.spring.fixture.Logins;
import dev.gate.spring.fixture.Member;
import dev.gate.spring.fixture.Post;
import dev.gate.spring.fixture.PostPolicy;
import dev.gate.spring.web.FormRequest;
import java.security.Principal;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.autoconfigure.aop.AopAutoConfiguration;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.boot.webmvc.autoconfigure.DispatcherServletAutoConfiguration;
import org.springframework.boot.webmvc.autoconfigure.WebMvcAutoConfiguration;
import org.springframework.boot.webmvc.autoconfigure.error.ErrorMvcAutoConfiguration;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.MethodParameter;
import org.springframework.data.annotation.Persistent;
import org.springframework.http.converter.StringHttpMessageConverter;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.mvc.method.annotation.RequestResponseBodyMethodProcessor;
import org.springframework.web.servlet.mvc.method.annotation.ServletModelAttributeMethodProcessor;

class HandlerVerificationTest {

    private static WebApplicationContextRunner with(Class<?>... beans) {
        return new WebApplicationContextRunner()
                .withConfiguration(AutoConfigurations.of(
                        AopAutoConfiguration.class,
                        GateAutoConfiguration.class,
                        GateMvcAutoConfiguration.class,
                        DispatcherServletAutoConfiguration.class,
                        WebMvcAutoConfiguration.class,
                        ErrorMvcAutoConfiguration.class))
                .withUserConfiguration(PostPolicy.class, Logins.PostByAuthor.class)
                .withUserConfiguration(beans);
    }

    private static WebApplicationContextRunner requiring(Class<?>... beans) {
        return with(beans).withPropertyValues("gate.require-authorization=true");
    }

    @Test
    void modelThatTheClientFillsStopsStartUpAndShowsTheFormWithId() {
        with(ClientFilled.class)
                .run(context -> assertThatFaultsOf(context)
                        .contains(
                                "4 start-up failures",
                                "ClientFilled.body(..)",
                                "ClientFilled.attribute(..)",
                                "ClientFilled.bare(..)",
                                "ClientFilled.inferred(..)",
                                "model = Post.class, id = \"id\"")
                        .doesNotContain("needs a model"));
    }

    @Test
    void idThatIsAVariableAndAlsoAnotherParameterStopsStartUp() {
        with(TwoIds.class)
                .run(context -> assertThatFaultsOf(context)
                        .contains(
                                "3 start-up failures",
                                "TwoIds.query(..)",
                                "TwoIds.bare(..)",
                                "TwoIds.swapped(..)",
                                "different rows"));
    }

    @Test
    void clientsObjectIsNoModelThoughItIsAPrincipalAndNoIdEither() {
        with(ClientsObjects.class)
                .withBean(
                        GateCustomizer.class,
                        () -> gate -> gate.define("adopt", Member.class, Profile.class, (member, profile) -> true))
                .run(context -> assertThatFaultsOf(context)
                        .contains(
                                "3 start-up failures",
                                "a Profile that the client fills in",
                                "takes its id from a Profile",
                                "ClientsObjects.rival(..)",
                                "different rows"));
    }

    @Test
    void resourceTakesItsIdFromTheQueryButNotFromTheBody() {
        with(ResourceWithoutVariables.class)
                .run(context -> assertThatFaultsOf(context)
                        .contains("ResourceWithoutVariables.destroy(..)", "cannot tell which Post is meant")
                        .doesNotContain("start-up failures"));
    }

    @Test
    void idThatCannotWorkStopsStartUp() {
        with(WrongIds.class)
                .run(context -> assertThatFaultsOf(context)
                        .contains(
                                "3 start-up failures",
                                "has an id but no model",
                                "Did you mean \"postId\"?",
                                "one of the handler's paths lacks"));
    }

    @Test
    void requiredModelThatThePathHasNoVariableForIsAWarning() {
        with(OtherVariables.class)
                .withPropertyValues("gate.strict=true")
                .run(context -> assertThatFaultsOf(context)
                        .contains(
                                "2 start-up failures",
                                "OtherVariables.misnamed(..): the path /posts/{id} has no variable {post}",
                                "missing-variable:OtherVariables.misnamed.post",
                                "OtherVariables.twoPaths(..): the path /latest has no variable {post}"));
    }

    @RestController
    static class OtherVariables {
        @PutMapping("/posts/{id}")
        @Authorize("update")
        void misnamed(@PathVariable Post post) {}

        @PutMapping({"/all/{post}", "/latest"})
        @Authorize("update")
        void twoPaths(@PathVariable Post post) {}

        @PutMapping("/named/{id:\\d+}")
        @Authorize("update")
        void named(@PathVariable("id") Post post, @RequestParam String title) {}

        @GetMapping({"/optional/{post}", "/optional"})
        @SkipAuthorization
        void optional(@PathVariable(required = false) Post post, @PathVariable String notAModel) {}
    }

    @Test
    void constructorOrValueOfIsNoWayToLoadAModel() {
        with(Constructed.class)
                .withBean(
                        GateCustomizer.class,
                        () -> gate ->
                                gate.define("use", Member.class, ConvertersTest.Ticket.class, (member, ticket) -> true))
                .run(context -> assertThatFaultsOf(context)
                        .contains(
                                "2 start-up failures",
                                "Constructed.byModel(..)",
                                "Constructed.byId(..)",
                                "has no way to load"));
    }

    @Test
    void resourceWithAnUnknownHandlerOrNoModelInSightStopsStartUp() {
        with(WrongResource.class)
                .run(context -> assertThatFaultsOf(context)
                        .contains(
                                "3 start-up failures",
                                "Did you mean \"index\"?",
                                "cannot tell which Post is meant",
                                "WrongResource.archive(..)"));
    }

    @Test
    void formRequestWhoseCheckCouldBeLeftOutStopsStartUp() {
        with(WrongRequests.class)
                .run(context -> assertThatFaultsOf(context)
                        .contains(
                                "5 start-up failures",
                                "WrongRequests.optional(..)",
                                "WrongRequests.nullable(..)",
                                "WrongRequests.wrapped(..)",
                                "WrongRequests.listed(..)",
                                "is an entity"));
    }

    @Test
    void uncheckedHandlersStopStartUpOnlyWhenAuthorizationIsRequired() {
        with(Forgetful.class).run(context -> assertThat(context).hasNotFailed());
        requiring(Forgetful.class)
                .run(context -> assertThatFaultsOf(context)
                        .contains("Forgetful.index(..)", "@SkipAuthorization")
                        .doesNotContain("start-up failures", "show"));
    }

    @Test
    void everyKindOfCheckSatisfiesRequiredAuthorizationAndBootsErrorPageNeedsNone() {
        requiring(Careful.class, Open.class, MethodSecurity.class)
                .run(context -> assertThat(context).hasNotFailed().hasBean("basicErrorController"));
    }

    @Test
    void preAuthorizeDoesNotCountWhileNothingEnforcesIt() {
        requiring(Careful.class)
                .run(context -> assertThatFaultsOf(context).contains("Careful.legacy(..)", "@EnableMethodSecurity"));
    }

    @Test
    void customizerThatMisusesTheBuilderJoinsTheOtherFaults() {
        with(TwoIds.class)
                .withBean("lenient", GateCustomizer.class, () -> gate -> gate.defaultDenial(Decision.allow()))
                .withBean(
                        "twice",
                        GateCustomizer.class,
                        () -> gate -> gate.define("vote", Member.class, member -> true)
                                .define("vote", Member.class, member -> false))
                .run(context -> assertThatFaultsOf(context)
                        .contains(
                                "5 start-up failures",
                                "GateCustomizer 'lenient'",
                                "GateCustomizer 'twice'",
                                "defined twice",
                                "TwoIds.query(..)"));
    }

    record Note(String text) implements FormRequest {
        @Override
        public Decision authorize(Context request) {
            return Decision.allow();
        }
    }

    @Persistent
    record StoredNote(String text) implements FormRequest {
        @Override
        public Decision authorize(Context request) {
            return Decision.allow();
        }
    }

    @Configuration(proxyBeanMethods = false)
    @EnableMethodSecurity
    static class MethodSecurity {}

    @RestController
    static class ClientFilled {
        @PutMapping("/a")
        @Authorize(value = "update", arg = "post")
        void body(@RequestBody Post post) {}

        @PutMapping("/b")
        @Authorize(value = "update", arg = "post")
        void attribute(@ModelAttribute Post post) {}

        @PutMapping("/c")
        @Authorize(value = "update", arg = "post")
        void bare(Post post) {}

        @PutMapping("/d")
        @Authorize("update")
        void inferred(@RequestBody Post post) {}

        @PutMapping("/e/{post}")
        @Authorize(value = "update", arg = "post")
        void unbound(@ModelAttribute(binding = false) Post post) {}
    }

    @RestController
    static class TwoIds {
        @PutMapping("/a/{id}")
        @Authorize(value = "update", model = Post.class, id = "id")
        void query(@RequestParam String id) {}

        @PutMapping("/b/{id}")
        @Authorize(value = "update", model = Post.class, id = "id")
        void bare(String id) {}

        @PutMapping("/c/{id}/{other}")
        @Authorize(value = "update", model = Post.class, id = "id")
        void swapped(@PathVariable("other") String id) {}
    }

    record Profile(String name) implements Principal {
        @Override
        public String getName() {
            return name;
        }
    }

    @RestController
    static class ClientsObjects {
        @PutMapping("/a")
        @Authorize(value = "adopt", arg = "profile")
        void asModel(@RequestBody Profile profile) {}

        @PutMapping("/b")
        @Authorize(value = "update", model = Post.class, id = "profile")
        void asId(@RequestBody Profile profile) {}

        @PutMapping("/c/{id}")
        @Authorize(value = "update", model = Post.class, id = "id")
        void rival(@RequestParam Post id) {}
    }

    @RestController
    @AuthorizeResource(Post.class)
    static class ResourceWithoutVariables {
        @GetMapping("/a")
        void show(@RequestParam("postId") String wanted) {}

        @PutMapping("/a")
        void update(@RequestParam String id, @RequestBody Post changes) {}

        @PostMapping("/a")
        void destroy(@RequestBody String id) {}
    }

    @RestController
    static class WrongIds {
        @PutMapping("/a/{id}")
        @Authorize(value = "update", id = "id")
        void noModel() {}

        @PutMapping("/b/{postId}")
        @Authorize(value = "update", model = Post.class, id = "postid")
        void typo() {}

        @PutMapping({"/c/{id}", "/c"})
        @Authorize(value = "update", model = Post.class, id = "id")
        void twoPaths() {}
    }

    @RestController
    static class Constructed {
        @GetMapping("/a/{ticket}")
        @Authorize("use")
        void byModel(@PathVariable ConvertersTest.Ticket ticket) {}

        @GetMapping("/b/{id}")
        @Authorize(value = "use", model = ConvertersTest.Ticket.class, id = "id")
        void byId() {}
    }

    @RestController
    @AuthorizeResource(value = Post.class, except = "indx")
    static class WrongResource {
        @GetMapping("/a")
        void index() {}

        @GetMapping("/a/{slug}")
        void show() {}

        @PostMapping("/a/{id}")
        void archive() {}
    }

    @RestController
    static class WrongRequests {
        @PostMapping("/a")
        void optional(@RequestBody(required = false) Note note) {}

        @PostMapping("/b")
        void nullable(@RequestBody @Nullable Note note) {}

        @PostMapping("/c")
        void wrapped(@RequestBody Optional<Note> note) {}

        @PostMapping("/d")
        void listed(@RequestBody List<Note> notes) {}

        @PostMapping("/e")
        void stored(@RequestBody StoredNote note) {}
    }

    @RestController
    @AuthorizeResource(value = Post.class, except = "index")
    static class Forgetful {
        @GetMapping("/a")
        void index() {}

        @GetMapping("/a/{id}")
        void show() {}
    }

    @RestController
    static class Careful {
        @GetMapping("/a/{post}")
        @Authorize
        void show(@PathVariable Post post) {}

        @PostMapping("/b")
        void note(@RequestBody Note note) {}

        @GetMapping("/c")
        @PreAuthorize("hasRole('ADMIN')")
        void legacy() {}

        @GetMapping("/d")
        @SkipAuthorization
        void about() {}
    }

    @RestController
    @SkipAuthorization
    static class Open {
        @GetMapping("/open")
        void home() {}
    }

    @Test
    void modelFromTheApplicationsOwnResolverIsTrusted() {
        resolvingPostsWith(new PostsResolver())
                .run(context -> assertThat(context).hasNotFailed());
    }

    @Test
    void modelFromASubclassOfAResolverThatBindsIsStillTheClients() {
        HandlerMethodArgumentResolver form = new ServletModelAttributeMethodProcessor(true) {};
        HandlerMethodArgumentResolver body =
                new RequestResponseBodyMethodProcessor(List.of(new StringHttpMessageConverter())) {
                    @Override
                    public boolean supportsParameter(MethodParameter parameter) {
                        return parameter.getParameterType() == Post.class;
                    }
                };

        for (HandlerMethodArgumentResolver binding : List.of(form, body)) {
            resolvingPostsWith(binding)
                    .run(context -> assertThatFaultsOf(context).contains("Resolved.update(..)", "client fills"));
        }
    }

    private static WebApplicationContextRunner resolvingPostsWith(HandlerMethodArgumentResolver resolver) {
        return with(Resolved.class).withBean(WebMvcConfigurer.class, () -> new WebMvcConfigurer() {
            @Override
            public void addArgumentResolvers(List<HandlerMethodArgumentResolver> resolvers) {
                resolvers.add(resolver);
            }
        });
    }

    @RestController
    static class Resolved {
        @PutMapping("/featured")
        @Authorize(value = "update", arg = "post")
        void update(Post post) {}
    }
}
