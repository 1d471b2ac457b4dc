package dev.gate.sample.publications;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.sample.RunningSite;
import dev.gate.sample.Visitor;
import jakarta.persistence.EntityManagerFactory;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.hibernate.SessionFactory;
import org.hibernate.stat.Statistics;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;

/** Each test has a publication of its own, with a writer and one post of that writer's. */
class PublicationsTest extends RunningSite {

    private static final String TITLE = "For members alone";
    private static final Map<String, String> FORM = Map.of("title", TITLE, "body", "Text.");

    private String slug;
    private String home;
    private String post;
    private String writersEmail;
    private Visitor writer;

    @BeforeEach
    void writerSharesAPost() {
        slug = newPublication();
        home = "/publications/" + slug;
        writersEmail = newAuthor();
        join(slug, writersEmail, "WRITER");
        writer = signedIn(writersEmail);
        HttpResponse<String> page = writer.submit(home + "/posts", FORM);
        assertThat(page.body()).contains("Your post is shared with the members.");
        post = page.uri().getPath();
    }

    @Test
    void guestAndStaffAreAskedToSignInWhetherOrNotItExists() {
        for (Visitor visitor : List.of(guest(), staff(MANAGER))) {
            assertThat(everyWayIn(visitor, home, post))
                    .allSatisfy(page -> assertThat(page.uri()).hasPath("/login"));
            assertThat(visitor.open("/publications").uri()).hasPath("/login");
            assertThat(visitor.open("/publications/unknown").uri()).hasPath("/login");
        }
        assertThat(postCount()).isOne();
    }

    @Test
    void ownerOfAnotherPublicationCannotTellThatItExists() {
        Visitor editor = signedIn(EDITOR);

        assertThat(everyWayIn(editor, home, post)).allSatisfy(PublicationsTest::assertNotFound);
        assertThat(everyWayIn(editor, "/publications/unknown", post.replace(slug, "unknown")))
                .allSatisfy(PublicationsTest::assertNotFound);
        assertNotFound(editor.submit(home + "/posts", Map.of("title", "")));
        assertThat(editor.open("/publications").body()).contains("night-desk").doesNotContain(slug);
        assertThat(postCount()).isOne();
    }

    @Test
    void readerReadsAndMayNeitherWriteNorDelete() {
        Visitor reader = member("READER");

        assertThat(reader.open("/publications").body()).contains(home, ">Reader<");
        assertThat(reader.open(home).body()).contains(link(post)).doesNotContain("Write a post", "/delete");
        assertThat(reader.open(post).body()).contains(TITLE);
        assertRefused(reader.open(home + "/posts/new"), "Only its writers and owners may write");
        assertRefused(reader.submit(home + "/posts", FORM), "Only its writers and owners may write");
        assertRefused(reader.submit(post + "/delete", Map.of()), "Writers may delete their own posts");
        assertThat(postCount()).isOne();
    }

    @Test
    void writerDeletesOnlyHerOwnPostAndAnOwnerAny() {
        Visitor other = member("WRITER");
        String own = other.submit(home + "/posts", FORM).uri().getPath();

        assertThat(other.open(home).body())
                .contains("Write a post", own + "/delete")
                .doesNotContain(post + "/delete");
        assertRefused(other.submit(post + "/delete", Map.of()), "Writers may delete their own posts");
        assertThat(other.submit(own + "/delete", Map.of()).uri()).hasPath(home);

        Visitor owner = member("OWNER");
        assertThat(owner.open("/publications").body()).contains(">Owner<");
        assertThat(owner.open(home).body()).contains(post + "/delete");
        assertThat(owner.submit(post + "/delete", Map.of()).body()).contains("The post is deleted.");
        assertThat(postCount()).isZero();
    }

    @Test
    void postIsNotFoundUnderAnotherPublicationEvenByAMemberOfBoth() {
        String other = newPublication();
        join(other, writersEmail, "OWNER");

        assertNotFound(writer.open(post.replace(slug, other)));
        assertNotFound(writer.submit(post.replace(slug, other) + "/delete", Map.of()));
        assertNotFound(writer.submit(post.replace(slug, "unknown") + "/delete", Map.of()));
        assertThat(writer.open("/publications/" + other).body()).contains("Nothing has been published yet.");
        assertThat(postCount()).isOne();
    }

    @Test
    void changedMembershipCountsAtTheNextRequestAlsoForHerOwnPost() {
        String hers = " where user_id = (select id from users where email = ?)";

        database.sql("update memberships set role = 'READER'" + hers)
                .param(writersEmail)
                .update();
        assertRefused(writer.submit(post + "/delete", Map.of()), "Writers may delete their own posts");

        database.sql("delete from memberships" + hers).param(writersEmail).update();
        assertThat(everyWayIn(writer, home, post)).allSatisfy(PublicationsTest::assertNotFound);
        assertThat(writer.open("/publications").body()).contains("You are not a member of any publication.");
    }

    @Test
    void postShowsInNoOtherPartOfTheSite() {
        String byId = post.substring(home.length());
        writer.signInAsStaff(MANAGER, PASSWORD);

        assertThat(List.of("/", byId, byId + "/edit", "/api/posts", "/api" + byId, "/admin", "/admin" + byId))
                .allSatisfy(path -> assertThat(writer.open(path).body()).doesNotContain(TITLE));
    }

    @Test
    void formIsValidatedAndItsTextStaysText() {
        assertThat(writer.open(home + "/posts/new").body()).contains("Share with the members");
        assertThat(writer.submit(home + "/posts", Map.of("title", " ", "body", "Kept."))
                        .body())
                .contains("Give the post a title.", "Kept.");
        assertThat(postCount()).isOne();

        HttpResponse<String> page = writer.submit(home + "/posts", Map.of("title", "<i>${7*7}", "body", "<i>Text."));
        assertThat(List.of(page.body(), writer.open(home).body()))
                .allSatisfy(html -> assertThat(html).contains("&lt;i&gt;${7*7}").doesNotContain("<i>"));
    }

    @Test
    void fullPageTakesNoMoreQueriesThanOnePostButForItsCount(@Autowired EntityManagerFactory jpa) {
        Statistics statistics = jpa.unwrap(SessionFactory.class).getStatistics();
        long forOne = queriesOfHome(statistics);
        for (int i = 0; i < 10; i++) {
            writer.submit(home + "/posts", FORM);
        }

        assertThat(queriesOfHome(statistics)).isEqualTo(forOne + 1);
        assertThat(writer.open(home).body()).contains(link(home + "?page=2")).doesNotContain(link(post));
        assertThat(writer.open(home + "?page=2").body()).contains(link(post));
        assertNotFound(writer.open(home + "?page=0"));
    }

    @Test
    void deletingAPostOnTheSecondPageLeadsBackToIt() {
        for (int i = 0; i < 11; i++) {
            writer.submit(home + "/posts", FORM);
        }

        assertThat(writer.open(home + "?page=2").body()).contains(post + "/delete?page=2");
        assertThat(writer.submit(post + "/delete?page=2", Map.of()).body())
                .contains("The post is deleted.", "Page 2 of 2");
    }

    @Test
    void demoAccountsHaveTheirPublications() {
        Visitor alice = signedIn(ALICE);

        assertThat(alice.open("/").body()).contains(link("/publications"));
        assertThat(alice.open("/publications/field-notes/posts/1").body()).contains("Who does what in this team");
        assertNotFound(alice.open("/publications/night-desk"));
        assertNotFound(alice.open("/publications/field-notes/posts/3"));
        assertNotFound(alice.open("/publications/1"));
    }

    private long queriesOfHome(Statistics statistics) {
        statistics.clear();
        statistics.setStatisticsEnabled(true);
        try {
            writer.open(home);
            return statistics.getPrepareStatementCount();
        } finally {
            statistics.setStatisticsEnabled(false);
        }
    }

    private static List<HttpResponse<String>> everyWayIn(Visitor visitor, String home, String post) {
        return List.of(
                visitor.open(home),
                visitor.open(home + "/posts/new"),
                visitor.submit(home + "/posts", FORM),
                visitor.open(post),
                visitor.submit(post + "/delete", Map.of()));
    }

    private static void assertNotFound(HttpResponse<String> page) {
        assertThat(page.statusCode()).as("%s", page.request()).isEqualTo(404);
        assertThat(page.body()).contains("<h1>Nothing here</h1>").doesNotContain(TITLE);
    }

    private static String link(String path) {
        return "href=\"" + path + "\"";
    }

    private String newPublication() {
        String name = "team-" + UUID.randomUUID();
        database.sql("insert into publications (slug, name) values (?, 'A team')")
                .param(name)
                .update();
        return name;
    }

    private Visitor member(String role) {
        String email = newAuthor();
        join(slug, email, role);
        return signedIn(email);
    }

    private void join(String publication, String email, String role) {
        database.sql("""
                insert into memberships (publication_id, user_id, role)
                values ((select id from publications where slug = ?), (select id from users where email = ?), ?)""").params(publication, email, role).update();
    }

    private long postCount() {
        return database.sql("""
                select count(*) from publication_posts
                where publication_id = (select id from publications where slug = ?)""").param(slug).query(Long.class).single();
    }
}
