package dev.gate.sample.posts;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.sample.ApiClient;
import dev.gate.sample.RunningSite;
import dev.gate.sample.Visitor;
import java.net.URLEncoder;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.web.util.HtmlUtils;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class SearchTest extends RunningSite {
    /** No other test's post has it. */
    private final String word = "w" + UUID.randomUUID();

    private String author;

    @BeforeEach
    void anAuthorJoins() {
        author = newAuthor();
    }

    @AfterEach
    void herPostsGo() {
        database.sql("delete from posts where author_id = (select id from users where email = ?)")
                .param(author)
                .update();
    }

    @Test
    void draftIsInTheResultsAndTotalsOfItsAuthorAlone() {
        // Exactly one full page, so that the total comes from a count, and one more post would show as a second page.
        for (int i = 0; i < 10; i++) {
            write("Public " + word, "Text.", false);
        }
        write("Secret title " + word, "Text.", true);
        write("Secret body", word, true);

        for (ApiClient other : List.of(apiAsGuest(), apiAs(BOB), apiAs(EDITOR))) {
            JsonNode found = search(other, word);
            assertThat(titles(found)).hasSize(10).containsOnly("Public " + word);
            assertThat(found.get("total").asInt()).isEqualTo(10);
            assertThat(found.get("pages").asInt()).isEqualTo(1);
        }
        for (Visitor other : List.of(guest(), signedIn(BOB), staff(MANAGER))) {
            assertThat(other.open("/?q=" + word).body())
                    .contains("Public " + word)
                    .doesNotContain("Secret", "Page 1 of");
            assertThat(other.open("/?q=title+" + word).body())
                    .contains("No post has that text.")
                    .doesNotContain("<article", "Nothing has been published");
        }
        JsonNode own = search(apiAs(author), word);
        assertThat(titles(own)).startsWith("Secret body", "Secret title " + word);
        assertThat(own.get("total").asInt()).isEqualTo(12);
        assertThat(signedIn(author).open("/?q=" + word).body()).contains("Secret title", "Secret body", "Page 1 of 2");
    }

    @Test
    void titleAndBodyMatchInAnyCase() {
        write("In the title " + word, "Text.", false);
        write("In the body", word.toUpperCase(Locale.ROOT), false);

        assertThat(titles(search(apiAsGuest(), " " + word + " "))).hasSize(2);
        assertThat(titles(search(apiAsGuest(), word.toUpperCase(Locale.ROOT)))).hasSize(2);
    }

    @Test
    void everyCharacterStandsForItself() {
        List<String> endings = List.of("%", "_", "\\", "\\%", "'", "x");
        endings.forEach(ending -> write(word + ending + ".", "Text.", false));

        for (String ending : endings) {
            assertThat(titles(search(apiAsGuest(), word + ending + "."))).containsExactly(word + ending + ".");
        }
        assertThat(titles(search(apiAsGuest(), word + "\\"))).hasSize(2);
    }

    @Test
    void pagerAndSearchBoxKeepTheText() {
        String text = word + " a&page=9+{b}#100% \"<é>";
        for (int i = 0; i < 11; i++) {
            write("Number " + i + ".", text, false);
        }

        String first = guest().open("/?q=" + URLEncoder.encode(text, UTF_8)).body();
        Matcher next = Pattern.compile("rel=\"next\" href=\"([^\"]+)\"").matcher(first);
        assertThat(next.find()).as("the first page links to the next").isTrue();

        assertThat(guest().open(HtmlUtils.htmlUnescape(next.group(1))).body())
                .contains("Page 2 of 2", "Number 0.", "value=\"" + HtmlUtils.htmlEscape(text, "UTF-8") + "\"")
                .doesNotContain("Number 1.");
        assertThat(apiAsGuest().get("/api/posts?page=2&q=" + word).body())
                .contains("Number 0.")
                .doesNotContain("Number 1.");
    }

    @Test
    void blankTextListsEverythingAndNulIsDropped() {
        write(word, "Text.", false);

        for (String blank : List.of("", "  ", "\0")) {
            assertThat(titles(search(apiAsGuest(), blank))).hasSize(10);
            assertThat(guest().open("/?q=" + URLEncoder.encode(blank, UTF_8)).body())
                    .contains("href=\"/?page=2\"");
        }
        assertThat(titles(search(apiAsGuest(), "w\0" + word.substring(1)))).containsExactly(word);
    }

    @Test
    void longTextFindsNothingUntilTheServerRefusesTheAddress() {
        assertThat(titles(search(apiAsGuest(), "x".repeat(7_000)))).isEmpty();
        assertThat(guest().open("/?q=" + "x".repeat(7_000)).body()).contains("No post has that text.");
        assertThat(apiAsGuest().get("/api/posts?q=" + "x".repeat(9_000)).statusCode())
                .isEqualTo(400);
    }

    private void write(String title, String body, boolean draft) {
        database.sql("""
                        insert into posts (author_id, title, body, draft, created_at, updated_at)
                        select id, :title, :body, :draft, current_timestamp, current_timestamp
                        from users where email = :author
                        """)
                .params(Map.of("title", title, "body", body, "draft", draft, "author", author))
                .update();
    }

    private static JsonNode search(ApiClient client, String text) {
        HttpResponse<String> answer = client.get("/api/posts?q=" + URLEncoder.encode(text, UTF_8));
        assertThat(answer.statusCode()).isEqualTo(200);
        return JsonMapper.shared().readTree(answer.body());
    }

    private static List<String> titles(JsonNode listing) {
        return listing.get("posts")
                .valueStream()
                .map(post -> post.get("title").asString())
                .toList();
    }
}
