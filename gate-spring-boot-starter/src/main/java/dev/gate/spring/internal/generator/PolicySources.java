package dev.gate.spring.internal.generator;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.SourceVersion;
import org.springframework.util.StringUtils;

/** The text of a policy and of its test. */
record PolicySources(String packageName, String name, Class<?> model, Class<?> user) {

    private static final List<String> ABILITIES = List.of("viewAny", "view", "create", "update", "delete");
    private static final Set<String> ABOUT_THE_CLASS = Set.of("viewAny", "create");

    String policy() {
        JavaFile file = newFile();
        String head =
                "@%s(%s.class)\nclass %s {\n".formatted(file.name("dev.gate.spring.Policy"), file.name(model), name);
        String instance = ", " + file.type(model) + " " + variable();
        return withAbilities(file, head, ability ->
                """
                    public boolean %s(%s user%s) {
                        return false;
                    }
                """.formatted(ability, file.type(user), ABOUT_THE_CLASS.contains(ability) ? "" : instance));
    }

    String test() {
        JavaFile file = newFile();
        file.importStatic("dev.gate.spring.test.GateAssertions.assertThat");
        String test = file.name("org.junit.jupiter.api.Test");
        String head = """
                class %2$sTest {

                    // As you fill in a rule, build the objects that it looks at, and test one user it allows and one it denies.
                    private final %3$s user = %6$s;
                    private final %4$s %5$s = %7$s;

                    private final %8$s gate = %8$s.builder().policy(%1$s.class, new %2$s()).build();
                """.formatted(
                        file.name(model),
                        name,
                        file.type(user),
                        file.type(model),
                        variable(),
                        Instances.of(user, file),
                        Instances.of(model, file),
                        file.name("dev.gate.Gate"));
        return withAbilities(file, head, ability -> """
                    @%s
                    void denies%s() {
                        assertThat(gate.forUser(user)).denies("%s", %s);
                    }
                """.formatted(
                        test,
                        StringUtils.capitalize(ability),
                        ability,
                        ABOUT_THE_CLASS.contains(ability) ? file.name(model) + ".class" : variable()));
    }

    private static String withAbilities(JavaFile file, String head, UnaryOperator<String> method) {
        return file.around(ABILITIES.stream().map(method).collect(Collectors.joining("\n", head + "\n", "}\n")));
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
