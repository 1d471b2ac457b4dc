package dev.gate.spring.internal.provider;

import static dev.gate.spring.support.Contexts.assertThatFaultsOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.guard.UserProvider;
import dev.gate.spring.support.Contexts;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.ApplicationContext;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.embedded.EmbeddedDatabaseBuilder;
import org.springframework.jdbc.datasource.embedded.EmbeddedDatabaseType;

/** Which column fills which property of the jdbc driver's model. */
class RowFillingTest {

    private static ApplicationContextRunner with(Class<?> model) {
        return Contexts.with()
                .withBean(DataSource.class, RowFillingTest::members)
                .withPropertyValues(
                        "gate.strict=true",
                        "gate.providers.members.driver=jdbc",
                        "gate.providers.members.table=members",
                        "gate.providers.members.model=" + model.getName());
    }

    private static DataSource members() {
        DataSource database = new EmbeddedDatabaseBuilder()
                .setType(EmbeddedDatabaseType.H2)
                .generateUniqueName(true)
                .build();
        new JdbcTemplate(database).execute("""
                create table members (id bigint, username varchar(9), password varchar(9), is_banned boolean,
                    locked boolean, strikes_2024 int, muted boolean, is_muted boolean);
                insert into members values (1, 'ann', 'x', true, true, 3, true, false),
                    (2, 'bob', 'x', null, false, 0, false, true)""");
        return database;
    }

    private static boolean isBarred(ApplicationContext context, String id) {
        UserProvider members =
                context.getBean(Providers.class).all().iterator().next().provider();
        return ((Barrable) members.byId(id).orElseThrow().user()).barred();
    }

    @ParameterizedTest
    @ValueSource(
            classes = {
                Plain.class,
                PrefixedField.class,
                PrefixedAccessors.class,
                Fluent.class,
                PublicField.class,
                Component.class,
                Numbered.class,
                TwoColumns.class
            })
    void columnFillsThePropertyInEveryStyle(Class<?> model) {
        with(model).run(context -> assertThat(isBarred(context, "1")).isTrue());
    }

    @Test
    void nullInAPrefixedColumnIsFalse() {
        with(Plain.class).run(context -> assertThat(isBarred(context, "2")).isFalse());
    }

    @Test
    void propertyWithNoColumnIsAWarning() {
        with(Misnamed.class)
                .run(context ->
                        assertThatFaultsOf(context).contains("unfilled-property:Misnamed.blocked", "IS_BANNED"));
        with(Misnamed.class)
                .withPropertyValues("gate.accepted-warnings=unfilled-property:Misnamed.blocked")
                .run(context -> assertThat(context).hasNotFailed());
    }

    @Test
    void columnWhoseFieldHasNoSetterIsAWarning() {
        with(ReadOnly.class)
                .run(context -> assertThatFaultsOf(context)
                        .contains("unfilled-property:ReadOnly.banned", "setter")
                        .doesNotContain("visits"));
    }

    @ParameterizedTest
    @CsvSource({"remember-token, password", "remember-token, username", "password, username"})
    void secretNeedsAColumnOfItsOwn(String key, String column) {
        with(Plain.class)
                .withPropertyValues("gate.providers.members." + key + "=" + column)
                .run(context ->
                        assertThatFaultsOf(context).contains("gate.providers.members." + key, "holds nothing else"));
    }

    interface Barrable {
        boolean barred();
    }

    public abstract static class Identified<K> implements Barrable {
        K id;

        public void setId(K id) {
            this.id = id;
        }
    }

    public static class Plain extends Identified<Long> {
        private boolean banned;

        public boolean isBanned() {
            return banned;
        }

        public void setBanned(boolean banned) {
            this.banned = banned;
        }

        @Override
        public boolean barred() {
            return banned;
        }
    }

    /** What Kotlin and Lombok make of a property named isBanned. */
    public static class PrefixedField extends Identified<Long> {
        private boolean isBanned;

        public void setBanned(boolean banned) {
            isBanned = banned;
        }

        @Override
        public boolean barred() {
            return isBanned;
        }
    }

    public static class PrefixedAccessors extends Identified<Long> {
        private Boolean isLocked = false;

        public PrefixedAccessors setIsLocked(Boolean locked) {
            isLocked = locked;
            return this;
        }

        @Override
        public boolean barred() {
            return isLocked;
        }
    }

    public static class Fluent extends Identified<Long> {
        private boolean banned;

        public Fluent banned(boolean value) {
            banned = value;
            return this;
        }

        @Override
        public boolean barred() {
            return banned;
        }
    }

    public static class PublicField extends Identified<Long> {
        public boolean locked;

        @Override
        public boolean barred() {
            return locked;
        }
    }

    record Component(long id, boolean banned) implements Barrable {
        @Override
        public boolean barred() {
            return banned;
        }
    }

    public static class Numbered extends Identified<Long> {
        private int strikes2024;

        public void setStrikes2024(int strikes) {
            strikes2024 = strikes;
        }

        @Override
        public boolean barred() {
            return strikes2024 > 2;
        }
    }

    record TwoColumns(long id, boolean muted, boolean isMuted) implements Barrable {
        @Override
        public boolean barred() {
            return muted && !isMuted;
        }
    }

    public static class Misnamed extends Identified<Long> {
        private boolean blocked;

        public void setBlocked(boolean blocked) {
            this.blocked = blocked;
        }

        @Override
        public boolean barred() {
            return blocked;
        }
    }

    public static class ReadOnly extends Identified<Long> {
        boolean banned;
        int visits;

        @Override
        public boolean barred() {
            return banned;
        }
    }
}
