package dev.gate.spring.autoconfigure.harmless;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.Gate;
import dev.gate.spring.support.Client;
import dev.gate.spring.support.Client.Response;
import dev.gate.spring.support.TestApp;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;

/** One application that runs twice, without the starter and with it. */
record TwoShops(TestApp plain, TestApp gated) implements AutoCloseable {

    /** The one account is {@code ann}, a clerk. */
    static TwoShops start(Supplier<TestApp.Builder> application) {
        Supplier<TestApp.Builder> configured = () -> application
                .get()
                .withJpa()
                .properties(
                        "spring.security.user.name=ann",
                        "spring.security.user.password=secret",
                        "spring.security.user.roles=CLERK",
                        "spring.mvc.format.date=dd.MM.yyyy",
                        "spring.web.locale=en",
                        "spring.web.resources.static-locations=classpath:/harmless/",
                        // Spring Boot 4 renamed the key.
                        "server.error.include-message=always",
                        "spring.web.error.include-message=always");
        TwoShops shops = new TwoShops(
                configured.get().withoutGate().start(),
                configured.get().properties("gate.strict=true").start());
        assertThat(shops.plain.context().getBeanNamesForType(Gate.class)).isEmpty();
        assertThat(shops.gated.context().getBeanNamesForType(Gate.class)).hasSize(1);
        return shops;
    }

    /** Asserts that the plain shop answers as expected, and the other one in the same way. */
    void assertSame(Function<Client, Response> request, int status, String part) {
        Answer expected = Answer.of(request.apply(plain.client()));
        assertThat(expected.status()).as("without Gate: %s", expected).isEqualTo(status);
        assertThat(expected.toString()).as("without Gate").contains(part);
        assertThat(Answer.of(request.apply(gated.client()))).as("with Gate").isEqualTo(expected);
    }

    void assertDiffer(Function<Client, Response> request, int without, int with) {
        assertThat(request.apply(plain.client()).status()).as("without Gate").isEqualTo(without);
        assertThat(request.apply(gated.client()).status()).as("with Gate").isEqualTo(with);
    }

    @Override
    public void close() {
        plain.close();
        gated.close();
    }

    /** A response, less what differs between any two runs: times, ports, session ids and CSRF tokens. */
    private record Answer(int status, Map<String, List<String>> headers, String body) {

        static Answer of(Response response) {
            Map<String, List<String>> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
            response.headers()
                    .map()
                    .forEach((name, values) -> headers.put(
                            name, values.stream().map(Answer::steady).toList()));
            List.of("Date", "Content-Length").forEach(headers::remove);
            return new Answer(response.status(), headers, steady(response.body()));
        }

        private static String steady(String text) {
            return text.replaceAll("127\\.0\\.0\\.1:\\d+", "shop")
                    .replaceAll("(?i)jsessionid=\\w+", "session")
                    .replaceAll("\"timestamp\":\"[^\"]+\"|<div id='created'>[^<]+", "time")
                    .replaceAll("value=\"[\\w-]{40,}\"", "token");
        }
    }
}
