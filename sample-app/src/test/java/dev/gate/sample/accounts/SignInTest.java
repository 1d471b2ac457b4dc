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
    void everyDemoAccountOnThePageSignsIn() {
        List<String> listed = Pattern.compile("name=\"username\" value=\"([^\"]+)\"")
                .matcher(guest().open("/login").body())
                .results()
                .map(button -> button.group(1))
                .toList();

        assertThat(listed)
                .containsExactly(ALICE, BOB, EDITOR)
                .allSatisfy(email ->
                        assertThat(guest().signIn(email, PASSWORD).body()).contains("Sign out"));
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
