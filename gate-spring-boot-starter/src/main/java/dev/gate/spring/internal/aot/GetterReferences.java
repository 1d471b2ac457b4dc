package dev.gate.spring.internal.aot;

import dev.gate.Getter;
import dev.gate.spring.internal.bytecode.ClassFiles;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.aot.generate.GeneratedFiles;
import org.springframework.asm.ClassReader;
import org.springframework.asm.Handle;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.SpringAsmInfo;
import org.springframework.asm.Type;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.springframework.util.DigestUtils;

/**
 * The places where compiled code makes a {@link Getter}, such as {@code Post::getTitle}. No reflection shows them.
 *
 * @param users the names of the classes that make one
 * @param owners the names of the classes whose getters are named
 */
record GetterReferences(Set<String> users, Set<String> owners) {

    private static final Type GETTER = Type.getType(Getter.class);

    /** Reads the classes of these packages and of those below them. */
    static GetterReferences in(Collection<String> packages, @Nullable ClassLoader loader) {
        GetterReferences found = new GetterReferences(new TreeSet<>(), new TreeSet<>());
        var resources = new PathMatchingResourcePatternResolver(loader);
        try {
            for (String name : packages) {
                String classes = name.isEmpty() ? "*.class" : name.replace('.', '/') + "/**/*.class";
                for (Resource file : resources.getResources("classpath*:" + classes)) {
                    try (InputStream bytes = file.getInputStream()) {
                        found.read(new ClassReader(bytes));
                    }
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot read the application's classes for their getter references.", e);
        }
        return found;
    }

    private void read(ClassReader file) {
        // Kotlin makes a class for some references.
        if (List.of(file.getInterfaces()).contains(GETTER.getInternalName())) {
            users.add(file.getClassName().replace('/', '.'));
        }
        MethodVisitor code = new MethodVisitor(SpringAsmInfo.ASM_VERSION) {
            @Override
            public void visitInvokeDynamicInsn(String name, String descriptor, Handle factory, Object... arguments) {
                // A lambda factory's third argument is the signature as it is used: (Post)String.
                if (Type.getReturnType(descriptor).equals(GETTER)
                        && arguments.length > 2
                        && arguments[2] instanceof Type used) {
                    users.add(file.getClassName().replace('/', '.'));
                    owners.add(used.getArgumentTypes()[0].getClassName());
                }
            }
        };
        ClassFiles.visit(file, method -> code);
    }

    /** A reference is read by serializing it. Spring's hints cannot ask for that, so this writes GraalVM's own file. */
    void writeTo(GeneratedFiles files) {
        if (users.isEmpty()) {
            return;
        }
        String json = users.stream()
                .map(name -> "{\"name\": \"" + name + "\"}")
                .collect(Collectors.joining(",\n", "{\"types\": [], \"lambdaCapturingTypes\": [\n", "\n]}\n"));
        byte[] content = json.getBytes(StandardCharsets.UTF_8);
        // Named by its content, since one build may process several contexts.
        String path = "META-INF/native-image/dev.gate/getters-" + DigestUtils.md5DigestAsHex(content)
                + "/serialization-config.json";
        files.handleFile(GeneratedFiles.Kind.RESOURCE, path, file -> file.override(new ByteArrayResource(content)));
    }
}
