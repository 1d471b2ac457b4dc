package dev.gate.sample.accounts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.sample.RunningSite;
import dev.gate.sample.Visitor;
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
    void rememberedAuthorIsNoMemberOfStaff() {
        assertThat(rememberedAlice().open("/admin").uri()).hasPath("/admin/login");
    }

    @Test
    void rememberedAuthorNeedsHerPasswordToCreateAToken() {
        Visitor alice = rememberedAlice();

        assertThat(alice.submit("/account/token", Map.of()).body())
                .contains("sign in with your password")
                .doesNotContain("Copy your token now");

        alice.signIn(ALICE, PASSWORD);
        assertThat(alice.submit("/account/token", Map.of()).body()).contains("Copy your token now");
    }

    private Visitor rememberedAlice() {
        Visitor alice = guest();
        alice.submit("/login", Map.of("username", ALICE, "password", PASSWORD, "remember", "on"));
        return alice.restarted();
    }
}
