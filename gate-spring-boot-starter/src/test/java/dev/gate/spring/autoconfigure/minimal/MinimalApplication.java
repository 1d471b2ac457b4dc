package dev.gate.spring.autoconfigure.minimal;

import static dev.gate.spring.fixture.Member.ALICE;
import static dev.gate.spring.fixture.Member.BOB;
import static dev.gate.spring.fixture.Post.BY_ALICE;

import dev.gate.spring.GateDeniedException;
import dev.gate.spring.fixture.Member;
import dev.gate.spring.fixture.PostPolicy;
import dev.gate.spring.fixture.PostService;
import java.util.List;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Import;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.core.context.SecurityContextHolder;

/** Runs in a JVM of its own and prints what each caller met. */
@SpringBootApplication
@Import({PostPolicy.class, PostService.class})
public class MinimalApplication {

    public static void main(String[] arguments) {
        try (ConfigurableApplicationContext context = SpringApplication.run(MinimalApplication.class, arguments)) {
            PostService posts = context.getBean(PostService.class);
            System.out.println("guest: " + update(posts));
            for (Member member : List.of(ALICE, BOB)) {
                SecurityContextHolder.getContext()
                        .setAuthentication(UsernamePasswordAuthenticationToken.authenticated(member, null, List.of()));
                System.out.println(member.name() + ": " + update(posts));
            }
        }
    }

    private static String update(PostService posts) {
        try {
            return posts.update(BY_ALICE);
        } catch (GateDeniedException denied) {
            return "denied " + denied.decision().status();
        }
    }
}
