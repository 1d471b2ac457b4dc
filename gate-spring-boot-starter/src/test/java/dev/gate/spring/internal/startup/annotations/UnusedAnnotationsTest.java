package dev.gate.spring.internal.startup.annotations;

import static dev.gate.spring.fixture.Member.ALICE;
import static dev.gate.spring.fixture.Member.BOB;
import static dev.gate.spring.fixture.Post.BY_ALICE;
import static dev.gate.spring.support.Contexts.assertThatFaultsOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.gate.Gate;
import dev.gate.GateBuilder;
import dev.gate.Owned;
import dev.gate.Rule;
import dev.gate.spring.Ability;
import dev.gate.spring.Authorize;
import dev.gate.spring.AuthorizeResource;
import dev.gate.spring.GateCustomizer;
import dev.gate.spring.Policy;
import dev.gate.spring.fixture.Category;
import dev.gate.spring.fixture.Logins;
import dev.gate.spring.fixture.Member;
import dev.gate.spring.fixture.Post;
import dev.gate.spring.guard.CurrentUser;
import dev.gate.spring.support.Contexts;
import dev.gate.spring.support.TestApp;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.mockito.Mockito;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Lazy;
import org.springframework.core.annotation.AliasFor;
import org.springframework.messaging.handler.annotation.MessageMapping;
import org.springframework.samples.clinic.ClinicPolicy;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.InitBinder;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

class UnusedAnnotationsTest {

    @Test
    void composedAnnotationMakesAPolicyAndOwnsItsRules() {
        Contexts.with(Ownership.class, PostPolicy.class).run(context -> {
            Gate gate = context.getBean(Gate.class);
            assertThat(gate.forUser(ALICE).allows("update", BY_ALICE)).isTrue();
            assertThat(gate.forUser(BOB).allows("update", BY_ALICE)).isFalse();
        });
    }

    @Test
    void aliasOfExceptCountsThroughSeveralAnnotations() {
        Contexts.with(Ownership.class, Journal.class)
                .run(context -> assertThat(context.getBean(Gate.class).rules())
                        .filteredOn(Rule::isOwned)
                        .extracting(Rule::ability)
                        .containsExactly("create"));
    }

    @Test
    void composedAnnotationMakesAnOwnedAbility() {
        Contexts.with(Ownership.class, Retracting.class).run(context -> {
            Gate gate = context.getBean(Gate.class);
            assertThat(gate.forUser(ALICE).allows("retract", BY_ALICE)).isTrue();
            assertThat(gate.forUser(BOB).allows("retract", BY_ALICE)).isFalse();
        });
    }

    static Stream<Arguments> unused() {
        return Stream.of(
                arguments(OwnedController.class, "OwnedController: @Owned"),
                arguments(OwnedHandler.class, "OwnedHandler.update(..): @Owned"),
                arguments(OwnedBeanMethod.class, "OwnedBeanMethod.rules(..): @Owned"),
                arguments(AbilityBehindInterface.class, "Pinning.pin(..): this @Ability"),
                arguments(AbilityClassBehindInterface.class, "Pin: this @Ability"),
                arguments(OwnedBehindInterface.class, "OwnedEditing.edit(..): @Owned"),
                arguments(TwoAbilities.class, "TwoAbilities.check(..) has several @Ability"),
                arguments(TwoModels.class, "TwoModels has @Policy for several models"),
                arguments(PolicyOnAMethod.class, "PolicyOnAMethod.rules(..): @Policy"),
                arguments(ResourceOnAMethod.class, "ResourceOnAMethod.update(..): @AuthorizeResource"),
                arguments(CheckOnAParameter.class, "CheckOnAParameter.update(..): @Authorize"),
                arguments(CheckOnAField.class, "CheckOnAField.post: @Authorize"),
                arguments(UserOfAService.class, "UserOfAService.publish(..): @CurrentUser"),
                arguments(UserOfAMessage.class, "UserOfAMessage.say(..): @CurrentUser"),
                arguments(UserOfAConstructor.class, "new UserOfAConstructor(..): @CurrentUser"),
                arguments(UserOfAForm.class, "new Comment(..): @CurrentUser"),
                arguments(UserOfAService.class, "from a handler, or ask Guards.current().user()."),
                arguments(CheckOnAForm.class, "NewPost: @Authorize"),
                arguments(CheckOnAForm.class, "to the handler, or implement FormRequest."),
                arguments(InvoicePolicy.class, "Invoice: @Owned"),
                arguments(OddInheritedRule.class, "OddInheritedRule.update(Member, Post)"));
    }

    @ParameterizedTest
    @MethodSource("unused")
    void annotationThatNothingUsesStopsStartUp(Class<?> bean, String fault) {
        Contexts.with(Ownership.class, PostPolicy.class, bean)
                .run(context -> assertThatFaultsOf(context).contains(fault));
    }

    @Test
    void abilityThatOnlyAnotherGateCouldHaveTakenUpStopsStartUp() {
        Contexts.with(Pinning.class)
                .withBean(Gate.class, () -> Gate.builder().build())
                .run(context -> assertThatFaultsOf(context).contains("Pinning.pin(..): this @Ability", "GateBuilder"));
    }

    @Test
    void testThatMocksTheGateStarts() {
        Contexts.with(Pinning.class)
                .withBean(Gate.class, () -> Mockito.mock(Gate.class))
                .run(context -> assertThat(context).hasNotFailed());
    }

    @Test
    void lazyBeanThatShowsItsRulesTooLateCannotBeCreated() {
        Contexts.with(LateRules.class).run(context -> {
            assertThatThrownBy(() -> context.getBean("ability"))
                    .hasStackTraceContaining("Pinning.pin(..): this @Ability");
            assertThatThrownBy(() -> context.getBean("policy"))
                    .hasStackTraceContaining("LatePolicy: this @Policy is not registered");
        });
    }

    @Test
    void annotationsThatAreUsedStartWithOrWithoutAWebServer() {
        Class<?>[] beans = {Ownership.class, RegisteredByHand.class, Desk.class, QualifiedPolicy.class, Qualified.class
        };

        Contexts.with(beans).run(context -> assertThat(context).hasNotFailed());
    }

    @Test
    void handlerThatIsMappedInCodeGetsItsUser() {
        try (TestApp app = TestApp.of(Logins.class, MappedInCode.class).start()) {
            assertThat(app.client().basic("bob", Logins.PASSWORD).get("/me").body())
                    .isEqualTo("bob");
        }
    }

    @Test
    void interfaceOfAnApplicationInSpringsPackagesIsNoCallback() {
        Contexts.with(ClinicPolicy.class).run(context -> {
            Gate gate = context.getBean(Gate.class);
            assertThat(gate.forUser(ALICE).allows("view", BY_ALICE)).isTrue();
            assertThat(gate.forUser(BOB).allows("view", BY_ALICE)).isFalse();
        });
    }

    static class Ownership implements GateCustomizer {
        @Override
        public void customize(GateBuilder gate) {
            gate.owner(Post.class, Post::author, Member.class, Member::name);
        }
    }

    @Policy
    @Owned
    @Retention(RetentionPolicy.RUNTIME)
    @interface OwnedPolicy {
        @AliasFor(annotation = Owned.class, attribute = "except")
        String[] open() default {"viewAny", "create"};
    }

    @OwnedPolicy
    @Retention(RetentionPolicy.RUNTIME)
    @interface Diary {
        @AliasFor(annotation = OwnedPolicy.class)
        String[] open();
    }

    @Owned
    @Ability("retract")
    @Retention(RetentionPolicy.RUNTIME)
    @interface Retract {}

    @Policy(Category.class)
    @Retention(RetentionPolicy.RUNTIME)
    @interface ForCategories {}

    @AuthorizeResource(Post.class)
    @Retention(RetentionPolicy.RUNTIME)
    @interface Posts {}

    @Authorize("update")
    @Retention(RetentionPolicy.RUNTIME)
    @interface Editable {}

    @Qualifier
    @Policy(Category.class)
    @Retention(RetentionPolicy.RUNTIME)
    @interface Strict {}

    @OwnedPolicy
    static class PostPolicy {
        public boolean update(Member member, Post post) {
            return true;
        }
    }

    @Diary(open = "view")
    @Policy(Post.class)
    static class Journal {
        public boolean view(Member member) {
            return true;
        }

        public boolean create(Member member) {
            return true;
        }
    }

    static class Retracting {
        @Retract
        public boolean check(Member member, Post post) {
            return true;
        }
    }

    @Owned
    @Controller
    static class OwnedController {
        @PostMapping("/posts/{post}")
        public void update(Post post) {}
    }

    @Controller
    static class OwnedHandler {
        @Owned
        @PostMapping("/posts/{post}")
        public void update(Post post) {}
    }

    static class OwnedBeanMethod {
        @Bean
        @Owned
        Pinning rules() {
            return new Pinning();
        }
    }

    interface Rules {}

    static class Pinning implements Rules {
        @Ability("pin")
        public boolean pin(Member member) {
            return false;
        }
    }

    @Ability("pin")
    static class Pin implements Rules {
        public boolean check(Member member) {
            return false;
        }
    }

    /** Its beans come after the gate, which therefore sees only their declared types. */
    static class AbilityBehindInterface {
        @Bean
        Rules rules(Gate gate) {
            return new Pinning();
        }
    }

    static class AbilityClassBehindInterface {
        @Bean
        Rules rules(Gate gate) {
            return new Pin();
        }
    }

    interface Editing {
        @Ability("edit")
        boolean edit(Member member, Post post);
    }

    static class OwnedEditing implements Editing {
        @Owned
        @Override
        public boolean edit(Member member, Post post) {
            return true;
        }
    }

    static class OwnedBehindInterface {
        @Bean
        Editing editing(Gate gate) {
            return new OwnedEditing();
        }
    }

    static class TwoAbilities {
        @Retract
        @Ability("withdraw")
        public boolean check(Member member, Post post) {
            return true;
        }
    }

    @ForCategories
    @Policy(Post.class)
    static class TwoModels {
        public boolean archive(Member member) {
            return false;
        }
    }

    static class PolicyOnAMethod {
        @Bean
        @ForCategories
        Rules rules() {
            return new Rules() {};
        }
    }

    @Controller
    static class ResourceOnAMethod {
        @Posts
        @PostMapping("/posts/{post}")
        public void update(Post post) {}
    }

    static class CheckOnAParameter {
        public void update(@Editable Post post) {}
    }

    static class CheckOnAField {
        @Editable
        Post post;
    }

    static class UserOfAService {
        public void publish(@CurrentUser Member member) {}
    }

    @Controller
    static class UserOfAMessage {
        @MessageMapping("/say")
        public void say(@CurrentUser Member member) {}
    }

    static class UserOfAConstructor {
        UserOfAConstructor(@CurrentUser Optional<Member> member) {}
    }

    record Comment(String text, @CurrentUser Member author) {}

    @Controller
    static class UserOfAForm {
        @PostMapping("/comments")
        public void store(Comment comment) {}
    }

    @Authorize(value = "create", model = Post.class)
    record NewPost(String text) {}

    @Controller
    static class CheckOnAForm {
        @PostMapping("/posts")
        public void store(NewPost post) {}
    }

    @Owned
    record Invoice(String payer) {}

    @Policy(Invoice.class)
    static class InvoicePolicy {
        public boolean pay(Member member) {
            return true;
        }
    }

    interface Locks {
        default Optional<Boolean> update(Member member, Post post) {
            return Optional.of(false);
        }
    }

    @Policy(Post.class)
    static class OddInheritedRule implements Locks {
        public boolean lock(Member member) {
            return true;
        }
    }

    @Policy(Post.class)
    static class LatePolicy implements Rules {
        public boolean view(Member member) {
            return false;
        }
    }

    static class LateRules {
        @Bean
        @Lazy
        Rules ability() {
            return new Pinning();
        }

        @Bean
        @Lazy
        Rules policy() {
            return new LatePolicy();
        }
    }

    @Owned
    static class PlainRules {
        public boolean update(Member member) {
            return true;
        }
    }

    static class RegisteredByHand {
        @Bean
        PlainRules plainRules() {
            return new PlainRules();
        }

        @Bean
        GateCustomizer registration(PlainRules rules) {
            return gate -> gate.policy(Post.class, rules);
        }

        @Bean
        Editing editing(Gate gate) {
            return (member, post) -> true;
        }
    }

    interface DeskApi {
        @GetMapping("/desk")
        String desk(Member member);
    }

    @RestController
    static class Desk implements DeskApi {
        @Override
        public String desk(@CurrentUser Member member) {
            return member.name();
        }

        @ModelAttribute
        Member viewer(@CurrentUser Member member) {
            return member;
        }

        @InitBinder
        void bind(WebDataBinder binder, @CurrentUser Member member) {}

        @ExceptionHandler
        String failed(IllegalStateException failure, @CurrentUser Member member) {
            return member.name();
        }
    }

    @Strict
    static class QualifiedPolicy {
        public boolean use(Member member) {
            return true;
        }
    }

    static class Qualified {
        Qualified(@Strict Object policy) {}
    }

    static class MappedInCode {
        @Autowired
        void map(@Qualifier("requestMappingHandlerMapping") RequestMappingHandlerMapping mapping)
                throws NoSuchMethodException {
            mapping.registerMapping(
                    RequestMappingInfo.paths("/me")
                            .options(mapping.getBuilderConfiguration())
                            .build(),
                    this,
                    MappedInCode.class.getMethod("me", Member.class));
        }

        @ResponseBody
        public String me(@CurrentUser Member member) {
            return member.name();
        }
    }
}
