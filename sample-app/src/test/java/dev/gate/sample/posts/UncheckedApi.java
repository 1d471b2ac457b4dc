package dev.gate.sample.posts;

import dev.gate.Gate;
import dev.gate.spring.SkipAuthorization;
import org.springframework.context.annotation.Profile;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/**
 * The load run's twin of {@link PostApiController#show}, with no check. As test code it is not in the jar. It keeps the
 * shape of the original's path and annotations, so that Spring MVC has the same work with both.
 */
@RestController
@RequestMapping("/api/twins")
@Profile("load")
class UncheckedApi {

    private final Gate gate;

    UncheckedApi(Gate gate) {
        this.gate = gate;
    }

    @GetMapping("/{post}")
    @SkipAuthorization
    public PostJson show(@PathVariable Post post) {
        return PostJson.of(post, gate);
    }
}
