package dev.gate.spring;

import dev.gate.spring.internal.generator.PolicyCommand;
import java.util.List;

/**
 * The command that writes a policy, in which every ability denies, and a test for it. Run it in a Maven project:
 *
 * <pre>
 * mvn -q compile org.codehaus.mojo:exec-maven-plugin:3.5.1:java \
 *     "-Dexec.mainClass=dev.gate.spring.MakePolicy" "-Dexec.args=Post User"
 * </pre>
 */
public final class MakePolicy {

    private MakePolicy() {}

    /**
     * Takes the model, the user class and, optionally, the policy's name. It writes both files or neither, and
     * overwrites nothing. It fails by throwing, because {@code System.exit} would end Maven with it.
     */
    public static void main(String[] arguments) {
        System.out.println(
                PolicyCommand.run(List.of(arguments), Thread.currentThread().getContextClassLoader()));
    }
}
