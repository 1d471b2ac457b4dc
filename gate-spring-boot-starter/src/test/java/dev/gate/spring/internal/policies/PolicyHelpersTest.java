package dev.gate.spring.internal.policies;

import static dev.gate.spring.support.Contexts.assertThatFaultsOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.GateCustomizer;
import dev.gate.spring.Policy;
import dev.gate.spring.fixture.Member;
import dev.gate.spring.fixture.Post;
import dev.gate.spring.support.Contexts;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** Methods of a policy that no check calls, and that may be meant as helpers. */
class PolicyHelpersTest {

    @Test
    void methodThatTakesNoUserIsAWarning() {
        Contexts.with(Wrapping.class).run(context -> assertThat(context).hasNotFailed());
        Contexts.with(Wrapping.class)
                .withPropertyValues("gate.strict=true")
                .run(context ->
                        assertThatFaultsOf(context).contains("unreachable-rule:", "Wrapping.view", "@Nullable"));
    }

    @Test
    void inheritedHelperMayHaveTheNameOfAnAbility() {
        Contexts.with(Exporting.class)
                .withBean(GateCustomizer.class, () -> gate -> gate.define("export", Member.class, member -> true))
                .withPropertyValues("gate.strict=true")
                .run(context -> assertThat(context).hasNotFailed());
    }

    @Policy(Post.class)
    static class Wrapping {
        public boolean view(Optional<Member> member) {
            return member.isPresent();
        }
    }

    interface Exports {
        default String export(Post post) {
            return post.toString();
        }
    }

    @Policy(Post.class)
    static class Exporting implements Exports {
        public boolean view(Member member) {
            return true;
        }
    }
}
