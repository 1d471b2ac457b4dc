package dev.gate.spring.internal.relationships;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.support.Client;
import dev.gate.spring.support.CountingDataSource;
import dev.gate.spring.support.TestApp;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The tracker over HTTP under Boot's defaults, where a request has a session and no transaction. */
class OpenInViewTest {

    private static TestApp app;
    private static Client ann;

    @BeforeAll
    static void start() {
        app = Tracker.start();
        ann = app.client().basic("ann", "secret");
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @Test
    void hiddenIssueLooksLikeAMissingOneAndAGuestMustSignIn() {
        assertThat(Stream.of(1, 201, 205, 9999))
                .map(id -> ann.get("/issues/" + id + "/close").status())
                .containsExactly(200, 403, 404, 404);
        assertThat(app.client()
                        .accept("application/json")
                        .get("/issues/1/close")
                        .status())
                .isEqualTo(401);
    }

    @Test
    void abilitiesOfAPageCostAtMostTenQueriesBeyondItsTwo() {
        assertThat(sqlOf(() -> assertThat(ann.get("/issues?size=50").body()).isEqualTo("50")))
                .hasSizeBetween(3, 12);
        assertThat(sqlOf(() -> assertThat(ann.get("/issues?size=500").status()).isEqualTo(200)))
                .hasSizeBetween(3, 12);
    }

    @Test
    void eagerRelationsOfManyIdsAreLoadedTogetherWithABatchFetchSize() {
        try (TestApp batching = Tracker.start("spring.jpa.properties.hibernate.default_batch_fetch_size=200")) {
            Client client = batching.client().basic("ann", "secret");

            assertThat(batching.bean(CountingDataSource.class)
                            .during(() -> assertThat(client.get(of200("/comments/resolve"))
                                            .status())
                                    .isEqualTo(200)))
                    .hasSizeBetween(2, 10);
        }
    }

    @Test
    void closing200IssuesCostsAtMostTenQueriesAndOneMoreIssueCanRefuseAll() {
        String path = of200("/issues/close");

        assertThat(sqlOf(() -> assertThat(ann.get(path).status()).isEqualTo(200)))
                .hasSizeBetween(2, 10);
        assertThat(ann.get(path + ",201").status()).isEqualTo(403);
        assertThat(ann.get(path + ",201,205").status()).isEqualTo(404);
    }

    private static String of200(String action) {
        return IntStream.rangeClosed(1, 200)
                .mapToObj(Integer::toString)
                .collect(Collectors.joining(",", action + "?ids=", ""));
    }

    private static List<String> sqlOf(Runnable work) {
        return app.bean(CountingDataSource.class).during(work);
    }
}
