package dev.gate.sample.posts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.sample.ApiClient;
import dev.gate.sample.RunningSite;
import dev.gate.sample.Visitor;
import jakarta.persistence.EntityManagerFactory;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.hibernate.SessionFactory;
import org.hibernate.stat.Statistics;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.jdbc.core.simple.JdbcClient;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class PagingTest extends RunningSite {

    @Autowired
    private EntityManagerFactory jpa;

    @Test
    void pagesAreFullAndHoldExactlyThePostsThatTheCallerMayOpen(@Autowired JdbcClient jdbc) {
        List<Long> all = jdbc.sql("select id from posts order by created_at desc, id desc")
                .query((row, number) -> row.getLong(1))
                .list();
        for (ApiClient client : List.of(apiAsGuest(), apiAs(ALICE), apiAs(BOB), apiAs(EDITOR))) {
            List<Long> readable = all.stream()
                    .filter(id -> client.get("/api/posts/" + id).statusCode() == 200)
                    .toList();
            assertThat(readable).hasSizeBetween(11, all.size() - 1);

            int pages = (readable.size() + 9) / 10;
            List<Long> listed = new ArrayList<>();
            for (int number = 1; number <= pages; number++) {
                JsonNode page = JsonMapper.shared()
                        .readTree(client.get("/api/posts?page=" + number).body());
                page.get("posts").forEach(post -> listed.add(post.get("id").asLong()));
                assertThat(listed).hasSize(Math.min(number * 10, readable.size()));
                assertThat(page.get("page").asInt()).isEqualTo(number);
                assertThat(page.get("pages").asInt()).isEqualTo(pages);
                assertThat(page.get("total").asInt()).isEqualTo(readable.size());
            }
            assertThat(listed).isEqualTo(readable);
        }
    }

    @Test
    void pagesLinkToTheirNeighbours() {
        assertThat(guest().open("/").body())
                .contains("Page 1 of", "href=\"/?page=2\"")
                .doesNotContain("Newer");
        assertThat(guest().open("/?page=2").body()).contains("Page 2 of", "href=\"/?page=1\"");
        assertThat(staff(MODERATOR).open("/admin").body()).contains("href=\"/admin?page=2\"");
    }

    @Test
    void moderatorStaysOnHisPageAndReachesAnOldPostDirectly() {
        Visitor moderator = staff(MODERATOR);

        assertThat(moderator.open("/admin?page=2").body()).contains("lock?page=2\"");
        assertThat(moderator.submit("/admin/posts/15/unlock?page=2", Map.of()).body())
                .contains("is unlocked.", "Page 2 of");
        assertThat(moderator.open("/posts/15").body()).contains("href=\"/admin/posts/15\"");
        assertThat(moderator.open("/admin/posts/15").body()).contains("Welcome to Inkwell", "/admin/posts/15/lock");
    }

    @Test
    void pagePastTheEndIsEmpty() {
        assertThat(guest().open("/?page=999999").body())
                .contains("Go to its last page")
                .doesNotContain("<article");
        assertThat(staff(MODERATOR).open("/admin?page=999999").body()).contains("Go to its last page");
        assertThat(apiAsGuest().get("/api/posts?page=999999").body()).contains("\"posts\":[]");
    }

    @Test
    void whatIsNoPageNumberIs404InABrowserAnd400InTheApi() {
        Visitor moderator = staff(MODERATOR);
        for (String number : List.of("0", "-1", "abc", "1.5", "1&page=2", "2147483647", "99999999999999999999")) {
            for (String list : List.of("/", "/admin")) {
                HttpResponse<String> page = moderator.open(list + "?page=" + number);
                assertThat(page.statusCode()).as(number).isEqualTo(404);
                assertThat(page.body()).contains("Nothing here");
            }
            HttpResponse<String> problem = apiAsGuest().get("/api/posts?page=" + number);
            assertThat(problem.statusCode()).as(number).isEqualTo(400);
            assertThat(problem.body()).contains("must be a whole number from 1 to 999999.");
        }
    }

    @Test
    void pageTakesASelectACountAndOneBatchOfReviewers() {
        Visitor alice = signedIn(ALICE);
        for (int i = 0; i < 4; i++) {
            String draft = alice.submit("/posts", Map.of("title", "For Bob", "body", "Text.", "draft", "true"))
                    .uri()
                    .getPath();
            alice.submit(draft + "/reviewers", Map.of("reviewer", "2,3"));
        }
        Visitor moderator = staff(MODERATOR);
        Visitor bob = signedIn(BOB);
        ApiClient bobsProgram = apiAs(BOB);

        assertThat(statementsFor(() -> guest().open("/"))).isEqualTo(3);
        assertThat(statementsFor(() -> moderator.open("/admin"))).isEqualTo(3);
        // The guard loads Bob with one more.
        assertThat(statementsFor(() -> bob.open("/"))).isEqualTo(4);
        assertThat(statementsFor(() -> bobsProgram.get("/api/posts"))).isEqualTo(4);
    }

    private long statementsFor(Supplier<HttpResponse<String>> request) {
        Statistics statistics = jpa.unwrap(SessionFactory.class).getStatistics();
        statistics.clear();
        statistics.setStatisticsEnabled(true);
        try {
            assertThat(request.get().statusCode()).isEqualTo(200);
            return statistics.getPrepareStatementCount();
        } finally {
            statistics.setStatisticsEnabled(false);
        }
    }
}
