package dev.gate.spring.internal.guard.session;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.guard.Account;
import dev.gate.spring.internal.guard.Secrets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.NullAndEmptySource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.support.StaticListableBeanFactory;
import org.springframework.security.crypto.bcrypt.BCryptPasswordEncoder;
import org.springframework.security.crypto.password.DelegatingPasswordEncoder;
import org.springframework.security.crypto.password.PasswordEncoder;

/** Notes which hashes the encoder works on, since that is what takes the time. */
class HashComparisonTest {

    private static final String SALT_AND_HASH = "abcdefghijklmnopqrstuujydOTSfIH/d5oUHpsygqV5X9xJLQc6e";

    private final List<String> work = new ArrayList<>();
    private final PasswordEncoder bcrypt = new Noting(new BCryptPasswordEncoder(4));

    @ParameterizedTest
    @NullAndEmptySource
    @ValueSource(
            strings = {
                "!",
                "*",
                " ",
                "secret",
                "$2y$05$cut-off",
                "!$2y$05$" + SALT_AND_HASH,
                "$2y$99$" + SALT_AND_HASH,
                "$2x$05$" + SALT_AND_HASH,
                "{unknown}$2y$05$" + SALT_AND_HASH,
                "{bcrypt}!",
                "{noop}secret",
                "{MD5}5f4dcc3b5aa765d61d8327deb882cf99",
                "$argon2id$v=19$m=65536,t=4,p=1$c29tZXNhbHRzb21lc2FsdA$RdescudvJCsgt3ubXbFdWRWJTmaaJObG"
            })
    void unusableHashCostsWhatOthersCostAndIsNoDecoy(String unusable) {
        var delegating = new DelegatingPasswordEncoder("bcrypt", Map.of("bcrypt", bcrypt));
        delegating.setDefaultPasswordEncoderForMatches(bcrypt);
        for (PasswordEncoder encoder : List.of(bcrypt, delegating)) {
            HashComparison comparison = comparisonBy(encoder);
            comparison.matches("guess", account(hash(5)));
            work.clear();

            assertThat(comparison.matches("secret", account(unusable))).isFalse();
            assertThat(comparison.matches("secret", null)).isFalse();

            assertThat(work).containsExactly("05", "05");
        }
    }

    @Test
    void hashThatTheEncoderCannotReadForItsIdIsNoDecoy() {
        HashComparison plain = comparisonBy(bcrypt);
        HashComparison byId = comparisonBy(new DelegatingPasswordEncoder("bcrypt", Map.of("bcrypt", bcrypt)));

        plain.matches("guess", account("{bcrypt}" + hash(5)));
        plain.matches("guess", null);
        byId.matches("guess", account(hash(5)));
        byId.matches("guess", null);

        assertThat(work).containsExactly("04", "04", "04", "04");
    }

    @Test
    void oneAccountOfAnotherCostDoesNotMoveTheDecoy() {
        HashComparison comparison = comparisonBy(bcrypt);
        comparison.matches("guess", account(hash(5)));
        comparison.matches("guess", account(hash(5)));
        for (int cost : List.of(4, 6)) {
            for (int i = 0; i < 3; i++) {
                comparison.matches("guess", account("one account").withPassword(hash(cost)));
            }
            work.clear();

            comparison.matches("guess", null);

            assertThat(work).containsExactly("05");
        }
    }

    @Test
    void inATableOfOnlyFastHashesAKnownNameCostsWhatAnUnknownOneDoes() {
        List<String> made = new ArrayList<>();
        PasswordEncoder slow = new Own(password -> {
            made.add(password);
            return hash(4);
        });
        PasswordEncoder fast = new Own(UnaryOperator.identity());
        HashComparison comparison =
                comparisonBy(new DelegatingPasswordEncoder("bcrypt", Map.of("bcrypt", slow, "noop", fast)));
        comparison.matches("guess", null);
        made.clear();

        assertThat(comparison.matches("guess", null)).isFalse();
        assertThat(made).hasSize(1);
        assertThat(comparison.matches("guess", account("{noop}secret"))).isFalse();
        assertThat(made).hasSize(2);
    }

    @Test
    void passwordOfTheDecoyIsRightForNobodyElse() {
        HashComparison comparison = comparisonBy(bcrypt);
        assertThat(comparison.matches("secret", account(hash(4)))).isTrue();

        assertThat(comparison.matches("secret", null)).isFalse();
        assertThat(comparison.matches("secret", account("!"))).isFalse();
    }

    @Test
    void algorithmOfTheApplicationsOwnIsRunOnceForItsHashesAndOnceForAnUnusableOne() {
        HashComparison comparison = comparisonBy(new Own(Secrets::sha256));

        assertThat(comparison.matches("secret", account(Secrets.sha256("secret"))))
                .isTrue();
        assertThat(comparison.matches("guess", account(Secrets.sha256("secret"))))
                .isFalse();
        assertThat(comparison.matches("guess", account("!"))).isFalse();

        assertThat(work).containsExactly("64", "64", "1", "64");
    }

    /** Each hash has an account of its own. */
    private static Account account(String hash) {
        return Account.of("a user", String.valueOf(hash)).withPassword(hash);
    }

    private static String hash(int cost) {
        return new BCryptPasswordEncoder(cost).encode("secret");
    }

    private static HashComparison comparisonBy(PasswordEncoder encoder) {
        return new HashComparison(
                new StaticListableBeanFactory(Map.of("encoder", encoder)).getBeanProvider(PasswordEncoder.class));
    }

    /** Notes the cost of each hash that is whole. */
    private final class Noting implements PasswordEncoder {
        private final PasswordEncoder real;

        Noting(PasswordEncoder real) {
            this.real = real;
        }

        @Override
        public String encode(CharSequence password) {
            return real.encode(password);
        }

        @Override
        public boolean matches(CharSequence password, String hash) {
            if (hash.matches("\\$2[ay]\\$0\\d\\$.{53}")) {
                work.add(hash.substring(4, 6));
            }
            return real.matches(password, hash);
        }

        @Override
        public boolean upgradeEncoding(String hash) {
            return real.upgradeEncoding(hash);
        }
    }

    /** Notes the length of each hash. */
    private final class Own implements PasswordEncoder {
        private final UnaryOperator<String> algorithm;

        Own(UnaryOperator<String> algorithm) {
            this.algorithm = algorithm;
        }

        @Override
        public String encode(CharSequence password) {
            return algorithm.apply(password.toString());
        }

        @Override
        public boolean matches(CharSequence password, String hash) {
            work.add(String.valueOf(hash.length()));
            return encode(password).equals(hash);
        }
    }
}
