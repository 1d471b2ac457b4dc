package dev.gate.sample.accounts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.sample.RunningSite;
import dev.gate.sample.Visitor;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RememberMeTest extends RunningSite {

    @Test
    void onlyAnAuthorWhoTickedTheBoxIsKnownAfterTheBrowserRestarts() {
        assertThat(guest().open("/login").body()).contains("<input type=\"checkbox\" name=\"remember\">");

        assertThat(rememberedAlice().open("/posts/new").uri()).hasPath("/posts/new");
        assertThat(signedIn(ALICE).restarted().open("/posts/new").uri()).hasPath("/login");
    }

    @Test
    void signingOutSpoilsACopyOfTheCookie() {
        Visitor alice = rememberedAlice();
        Visitor copy = alice.restarted();

        alice.submit("/logout", Map.of());

        assertThat(copy.open("/posts/new").uri()).hasPath("/login");
    }

    @Test
    void formOfAnEndedSessionTellsHerWhetherSheIsSignedIn() {
        Visitor alice = rememberedAlice();
        Map<String, String> stale = Map.of("_csrf", guest().csrfToken(), "title", "Late", "body", "Text.");

        assertThat(alice.submitWithoutCsrfToken("/posts", stale).body()).contains("You are still signed in.");

        alice = alice.restarted();
        assertThat(alice.submitWithoutCsrfToken("/logout", stale).body()).contains("you are signed out.");
        assertThat(alice.open("/posts/new").uri()).hasPath("/login");
    }

    @Test
    void rememberedAuthorIsNoMemberOfStaff() {
        assertThat(rememberedAlice().open("/admin").uri()).hasPath("/admin/login");
    }

    @Test
    void rememberedAuthorNeedsHerPasswordToCreateAToken() {
        Visitor alice = rememberedAlice();

        for (Map<String, String> form : List.of(
                Map.<String, String>of(), Map.of("name", "Found"), Map.of("name", "Found", "password", "a guess"))) {
            assertThat(alice.submit("/account/token", form).body())
                    .contains("Confirm your password")
                    .doesNotContain("Copy your token now", "<strong>Found", "a guess");
        }

        assertThat(alice.submit("/account/token", Map.of("name", "Mine", "password", PASSWORD))
                        .body())
                .contains("Copy your token now")
                .doesNotContain("Confirm your password");
    }

    @Test
    void givingHerPasswordLeavesHerOnTheTokenPageAndRemembered() {
        Visitor alice = rememberedAlice();

        var page = alice.submit("/account/token", Map.of("name", "Mine", "password", PASSWORD));

        assertThat(page.uri()).hasPath("/account/token");
        assertThat(page.body()).contains("Copy your token now");
        assertThat(alice.restarted().open("/posts/new").uri()).hasPath("/posts/new");
    }

    @Test
    void signInFormIsTickedForARememberedAuthor() {
        assertThat(rememberedAlice().open("/login").body()).contains("name=\"remember\" checked");
    }

    @Test
    void guessesOnTheTokenPageAreThrottledToo() {
        Visitor finder = guest();
        finder.submit("/login", Map.of("username", newAuthor(), "password", PASSWORD, "remember", "on"));
        finder = finder.restarted();
        for (int guess = 0; guess < 5; guess++) {
            finder.submit("/account/token", Map.of("name", "Found", "password", "guess " + guess));
        }

        var page = finder.submit("/account/token", Map.of("name", "Found", "password", PASSWORD));

        assertThat(page.statusCode()).isEqualTo(429);
        assertThat(page.body()).contains("Too many wrong passwords", "You have no token");
    }

    private Visitor rememberedAlice() {
        Visitor alice = guest();
        alice.submit("/login", Map.of("username", ALICE, "password", PASSWORD, "remember", "on"));
        return alice.restarted();
    }
}
