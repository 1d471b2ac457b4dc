package dev.gate.spring.internal.generator;

import java.util.Comparator;
import java.util.Objects;
import java.util.stream.Stream;
import javax.lang.model.SourceVersion;
import org.springframework.util.StringUtils;

/** The text of a policy and of its test. */
record PolicySources(String packageName, String name, Class<?> model, Class<?> user) {

    String policy() {
        JavaFile file = newFile();
        return file.around(String.format(
                """
                @%1$s(%2$s.class)
                class %3$s {

                    public boolean viewAny(%4$s user) {
                        return false;
                    }

                    public boolean view(%4$s user, %5$s %6$s) {
                        return false;
                    }

                    public boolean create(%4$s user) {
                        return false;
                    }

                    public boolean update(%4$s user, %5$s %6$s) {
                        return false;
                    }

                    public boolean delete(%4$s user, %5$s %6$s) {
                        return false;
                    }
                }
                """,
                file.name("dev.gate.spring.Policy"),
                file.name(model),
                name,
                file.type(user),
                file.type(model),
                variable()));
    }

    String test() {
        JavaFile file = newFile();
        file.importStatic("dev.gate.spring.test.GateAssertions.assertThat");
        return file.around(String.format(
                """
                class %3$sTest {

                    // As you fill in a rule, build the objects that it looks at, and test one user it allows and one it denies.
                    private final %4$s user = %7$s;
                    private final %5$s %6$s = %8$s;

                    private final %9$s gate = %9$s.builder().policy(%2$s.class, new %3$s()).build();

                    @%1$s
                    void deniesViewAny() {
                        assertThat(gate.forUser(user)).denies("viewAny", %2$s.class);
                    }

                    @%1$s
                    void deniesView() {
                        assertThat(gate.forUser(user)).denies("view", %6$s);
                    }

                    @%1$s
                    void deniesCreate() {
                        assertThat(gate.forUser(user)).denies("create", %2$s.class);
                    }

                    @%1$s
                    void deniesUpdate() {
                        assertThat(gate.forUser(user)).denies("update", %6$s);
                    }

                    @%1$s
                    void deniesDelete() {
                        assertThat(gate.forUser(user)).denies("delete", %6$s);
                    }
                }
                """,
                file.name("org.junit.jupiter.api.Test"),
                file.name(model),
                name,
                file.type(user),
                file.type(model),
                variable(),
                Instances.of(user, file),
                Instances.of(model, file),
                file.name("dev.gate.Gate")));
    }

    /** A class of the unnamed package has no longer name to fall back on, so it asks first. */
    private JavaFile newFile() {
        JavaFile file = new JavaFile(packageName);
        file.reserve(name);
        file.reserve(name + "Test");
        Stream.of(model, user)
                .sorted(Comparator.comparing(type -> !type.getPackageName().isEmpty()))
                .forEach(file::name);
        return file;
    }

    /** A variable called {@code org} or {@code dev} would hide that package from a name that is written in full. */
    private String variable() {
        if (model == user) {
            return "other";
        }
        String variable = StringUtils.uncapitalize(model.getSimpleName());
        boolean taken = Stream.of("user", "gate", "dev", model.getCanonicalName(), user.getCanonicalName())
                .anyMatch(used -> (Objects.requireNonNull(used) + ".").startsWith(variable + "."));
        return taken || SourceVersion.isKeyword(variable) || variable.equals(model.getSimpleName())
                ? "model"
                : variable;
    }
}
