package dev.gate.sample.accounts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.sample.RunningSite;
import dev.gate.sample.Visitor;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class SignInTest extends RunningSite {

    @Test
    void everyDemoAccountOnThePageSignsInAndTheTickCounts() {
        List<String> listed = Pattern.compile("formaction=\"([^\"]+)\"")
                .matcher(guest().open("/login").body())
                .results()
                .map(button -> button.group(1))
                .toList();

        assertThat(listed).zipSatisfy(List.of("Alice", "Bob", "Erin"), (action, name) -> {
            Visitor visitor = guest();
            assertThat(action).doesNotContain(PASSWORD);
            visitor.submit(action, Map.of("username", "", "password", PASSWORD, "remember", "on"));
            assertThat(visitor.restarted().open("/posts/new").body()).contains("class=\"name\">" + name);
        });
    }

    @Test
    void failedSignInSaysSoAndKeepsTheAddressButNotThePassword() {
        for (String email : List.of(ALICE, "nobody@example.com")) {
            for (String password : List.of("not-the-password", "not-the-password".repeat(20))) {
                assertThat(guest().signIn(email, password).body())
                        .contains("do not match an account")
                        .containsPattern("type=\"email\"[^>]*value=\"" + email)
                        .doesNotContain(password, "Sign out");
            }
        }
    }

    @Test
    void tickAndAddressStayAfterAWrongPasswordAndAfterTooMany() {
        String email = newAuthor();
        Visitor visitor = guest();
        assertThat(visitor.signIn(email, "unticked").body()).doesNotContain("checked");

        for (String answer : List.of("error", "error", "error", "error", "throttled")) {
            var page = visitor.submit("/login", Map.of("username", email, "password", "a guess", "remember", "on"));

            assertThat(page.uri()).hasQuery(answer);
            assertThat(page.body()).contains("name=\"remember\" checked", "value=\"" + email);
        }
    }

    @Test
    void addressCountsInAnyCaseOnBothForms() {
        assertThat(guest().signIn("Alice@Example.COM", PASSWORD).body()).contains("Sign out");
        assertThat(guest().signInAsStaff("Maya@example.com", PASSWORD).body()).contains("Maya, manager");
    }

    @Test
    void signingInReplacesAWeakHash() {
        String author = newAuthor();
        database.sql("insert into admins (name, email, password) values ('Nora', ?, ?)")
                .params(author, "{noop}" + PASSWORD)
                .update();

        signedIn(author);
        staff(author);

        for (String table : List.of("users", "admins")) {
            assertThat(database.sql("select password from " + table + " where email = ?")
                            .param(author)
                            .query(String.class)
                            .single())
                    .startsWith("{bcrypt}");
        }
    }

    @Test
    void afterFiveWrongPasswordsTheRightOneIsRefusedAndOthersStillSignIn() {
        String email = newAuthor();
        for (int guess = 0; guess < 5; guess++) {
            assertThat(guest().signIn(email, "guess " + guess).body()).contains("do not match an account");
        }

        assertThat(guest().signIn(email, PASSWORD).body())
                .contains("Too many wrong passwords")
                .doesNotContain("Sign out");
        assertThat(guest().signIn(BOB, PASSWORD).body()).contains("Sign out");
    }

    @Test
    void backOfficeIsThrottledToo() {
        for (int guess = 0; guess < 5; guess++) {
            guest().signInAsStaff("intruder@example.com", "guess " + guess);
        }

        assertThat(guest().signInAsStaff("intruder@example.com", "another").body())
                .contains("Too many wrong passwords");
    }

    @Test
    void signingInLeadsToThePageThatWasAskedFor() {
        Visitor visitor = guest();

        assertThat(visitor.open("/posts/new").uri()).hasPath("/login");
        assertThat(visitor.signIn(ALICE, PASSWORD).uri()).hasPath("/posts/new");
    }

    @Test
    void signingOutMakesAGuest() {
        Visitor alice = signedIn(ALICE);

        assertThat(alice.submit("/logout", Map.of()).body()).contains("You are signed out.");
        assertThat(alice.open("/posts/new").uri()).hasPath("/login");
    }

    @Test
    void guestGetsTheStylesTheScriptAndTheIcon() {
        assertThat(guest().open("/css/site.css").body()).contains(".masthead");
        assertThat(guest().open("/js/submit-once.js").body()).contains("addEventListener");
        assertThat(guest().open("/favicon.svg").body()).startsWith("<svg");
    }
}
