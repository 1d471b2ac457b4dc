package dev.gate.spring.internal.guard.config;

import static dev.gate.spring.support.Contexts.assertThatFaultsOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.GateCustomizer;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.userdetails.User;

class OwnersAndProvidersTest {

    interface Keyed {
        long id();
    }

    record Customer(long id) implements Keyed {}

    record Clerk(long id) implements Keyed {}

    record Note(long authorId, String authorName) {}

    private static final GateCustomizer BY_CUSTOMER =
            gate -> gate.owner(Note.class, Note::authorId, Customer.class, Customer::id);

    @Test
    void ownerOfAClassThatTwoProvidersLoadStopsStartUp() {
        application(table(Customer.class), table(Customer.class), BY_CUSTOMER)
                .run(context -> assertThatFaultsOf(context)
                        .contains("owner(..)", "gate.providers.first (Customer)", "gate.providers.second (Customer)"));
    }

    @Test
    void ownerOfASupertypeOfTwoProvidersUsersStopsStartUp() {
        application(
                        table(Customer.class),
                        table(Clerk.class),
                        gate -> gate.owner(Note.class, Note::authorId, Keyed.class, Keyed::id))
                .run(context -> assertThatFaultsOf(context).contains("type Keyed", "(Customer)", "(Clerk)"));
    }

    @Test
    void ownerOfTheLoginBesideTwoProvidersStopsStartUp() {
        application(
                        table(Customer.class),
                        table(Clerk.class),
                        gate -> gate.owner(Note.class, Note::authorName, Authentication.class, Authentication::getName))
                .run(context -> assertThatFaultsOf(context).contains("type Authentication"));
    }

    @Test
    void providersThatDoNotSayWhichSubtypeTheyLoadCount() {
        String directory = "{driver: bean, bean: directory}";
        application(
                        directory,
                        directory,
                        gate -> gate.owner(Note.class, Note::authorName, User.class, User::getUsername))
                .run(context -> assertThatFaultsOf(context).contains("gate.providers.first (UserDetails)"));
    }

    @Test
    void ownerOfOneProvidersClassStarts() {
        application(table(Customer.class), table(Clerk.class), BY_CUSTOMER)
                .run(context -> assertThat(context).hasNotFailed());
    }

    @Test
    void twoProvidersOfAClassThatNoOwnerNamesStart() {
        application(table(Clerk.class), table(Clerk.class), BY_CUSTOMER)
                .run(context -> assertThat(context).hasNotFailed());
    }

    private static String table(Class<?> model) {
        return "{driver: jdbc, table: people, model: " + model.getName() + "}";
    }

    private static WebApplicationContextRunner application(String first, String second, GateCustomizer owner) {
        return Configured.by("""
                        gate:
                          default-guard: web
                          guards:
                            web: {driver: session, provider: first, paths: /**}
                            admin: {driver: session, provider: second, paths: /admin/**}
                          providers:
                            first: %s
                            second: %s
                        """.formatted(first, second), Map.of()).withBean(GateCustomizer.class, () -> owner);
    }
}
