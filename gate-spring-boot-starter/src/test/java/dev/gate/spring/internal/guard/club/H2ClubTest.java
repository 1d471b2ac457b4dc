package dev.gate.spring.internal.guard.club;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.internal.guard.club.Desk.Scope;
import dev.gate.spring.support.Client;
import dev.gate.spring.support.Client.Response;
import dev.gate.spring.support.Database;
import java.util.List;
import java.util.concurrent.CompletionException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.security.authentication.AuthenticationServiceException;
import org.springframework.security.authentication.BadCredentialsException;
import org.springframework.security.authentication.LockedException;
import org.springframework.security.core.userdetails.UsernameNotFoundException;

/** Also has what depends on no database: a lookup that begins in the middle of the application's own work, or fails. */
class H2ClubTest extends ClubContract {

    private static final String GUEST = "anonymousUser guest";

    H2ClubTest() {
        super(Database.Kind.H2);
    }

    @EachGuard
    void auditorThatAsksFirstAtTheCommitGetsTheMember(String guard) {
        late(Club.member(app, guard), guard, "edit", Scope.WRITABLE);

        assertEditedOnceBy("mia");
    }

    @EachGuard
    void auditorThatAsksFirstBeforeAQueryGetsTheMember(String guard) {
        assertThat(late(Club.member(app, guard), guard, "edit,queried-title,who", Scope.WRITABLE))
                .isEqualTo("new, " + MIA);

        assertEditedOnceBy("mia");
    }

    @Test
    void auditorGetsARememberedMember() {
        Client mia = app.client();
        late(mia, "jpa", "attempt", Scope.NONE);
        mia.dropCookie("JSESSIONID");

        late(mia, "jpa", "edit", Scope.WRITABLE);

        assertEditedOnceBy("mia");
    }

    @Test
    void auditorGetsAGuestForAWrongToken() {
        late(app.client().bearer("wrong"), "column", "edit", Scope.WRITABLE);

        assertEditedOnceBy("anonymousUser");
    }

    @EachGuard
    void lookupFlushesNothingAndLaterQueriesStillDo(String guard) {
        assertThat(late(Club.member(app, guard), guard, "edit,who,stored-title,queried-title", Scope.WRITABLE))
                .isEqualTo(MIA + ", old, new");

        assertEditedOnceBy("mia");
    }

    @ParameterizedTest
    @ValueSource(strings = {"jpa", "queries", "column", "jpatable", "also", "header"})
    void listenerInsideTheLookupSeesAGuestWhoDoesNotStay(String guard) {
        Client mia = Club.member(app, guard);

        for (String path : new String[] {"/do", "/open/do"}) {
            Response response = mia.get("/" + guard + path + "?steps=who&watch");

            assertThat(response.headers().allValues("At-Load")).containsExactly(GUEST);
            assertThat(ok(response)).isEqualTo(MIA);
        }
    }

    @Test
    void lookupOfAnotherGuardSeesTheCurrentLogin() {
        String token = late(app.client(), "column", "issue", Scope.NONE);

        Response response = Club.member(app, "jdbc").bearer(token).get("/jdbc/open/do?steps=by-column,who&watch");

        assertThat(response.headers().allValues("At-Load")).containsExactly(MIA);
        assertThat(ok(response)).isEqualTo("mia, " + MIA);
    }

    @Test
    void listenerInsideTheMapperSeesTheLoginWithNoUser() {
        Response response = Club.member(app, "mapped").get("/mapped/open/do?steps=who&watch");

        assertThat(response.headers().allValues("At-Load")).containsExactly("mia guest");
        assertThat(ok(response)).isEqualTo(MIA);
    }

    @Test
    void listenerOfTheLoginsEventSeesTheMember() {
        Response response = Club.member(app, "column").get("/column/open/do?steps=who&watch");

        assertThat(response.headers().allValues("At-Event")).containsExactly(MIA);
    }

    @ParameterizedTest
    @ValueSource(strings = {"jpa", "column", "also", "mapped"})
    void guestDoesNotStayAfterALookupThatFailed(String guard) {
        Response response =
                Club.member(app, guard).get("/" + guard + "/open/do?steps=who-despite-failure,who&watch&fail");

        assertThat(ok(response)).isEqualTo("failed, " + MIA);
    }

    @Test
    void userWhoIsLoadedLateCanStillLoadLazily() {
        assertThat(late(Club.member(app, "jpa"), "jpa", "hobbies", Scope.NONE)).isEqualTo("[chess]");
    }

    @Test
    void userWhoIsNotFlushedYetCanBeSignedIn() {
        Client ned = app.client();

        late(ned, "jpa", "register", Scope.WRITABLE);

        assertThat(ok(ned.get("/jpa/do?steps=who"))).isEqualTo("ned ned");
    }

    static List<RuntimeException> outages() {
        return List.of(
                new AuthenticationServiceException("down"),
                new BadCredentialsException("The directory refuses the application's own account."),
                new CompletionException(new AuthenticationServiceException("down")));
    }

    @ParameterizedTest
    @MethodSource("outages")
    void outageIsAServerErrorWhateverAskedTheStore(RuntimeException outage) {
        Client session = Club.member(app, "sql");
        Client token = Club.member(app, "sqltable");
        Client mapped = Club.member(app, "mapped");

        app.bean(Club.class).outage.set(outage);

        assertThat(List.of("who", "attempt", "login", "logout"))
                .allSatisfy(step -> assertThat(status(session, "sql", step)).isEqualTo(500));
        assertThat(List.of("who", "issue", "revoke", "create"))
                .allSatisfy(step -> assertThat(status(token, "sqltable", step)).isEqualTo(500));
        assertThat(status(mapped, "mapped", "who")).isEqualTo(500);

        app.bean(Club.class).outage.set(null);
        assertThat(late(session, "sql", "who", Scope.NONE)).isEqualTo(MIA);
        assertThat(late(token, "sqltable", "who", Scope.NONE)).isEqualTo("1 1");
    }

    static List<RuntimeException> refusals() {
        return List.of(new UsernameNotFoundException("nobody"), new LockedException("locked"));
    }

    @ParameterizedTest
    @MethodSource("refusals")
    void refusalOfAnAccountIsNoOutage(RuntimeException refusal) {
        app.bean(Club.class).outage.set(refusal);

        assertThat(late(app.client(), "sql", "attempt", Scope.NONE)).isEqualTo("false");
        assertThat(status(Club.member(app, "mapped"), "mapped", "who")).isEqualTo(401);
    }

    @AfterEach
    void endOutage() {
        app.bean(Club.class).outage.set(null);
    }

    private static int status(Client caller, String guard, String step) {
        return caller.get("/" + guard + "/open/do?steps=" + step).status();
    }

    private void assertEditedOnceBy(String editor) {
        assertThat(notice())
                .containsEntry("title", "new")
                .containsEntry("editor", editor)
                .containsEntry("version", 1);
        assertThat(sql.queryForList(
                        "select roles from member_roles union select rights from member_rights"
                                + " union select hobbies from member_hobbies",
                        String.class))
                .containsExactlyInAnyOrder("MEMBER", "post", "chess");
    }
}
