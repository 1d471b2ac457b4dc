package dev.gate.spring.internal.bytecode;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.ClassReader;
import org.springframework.asm.ClassVisitor;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.SpringAsmInfo;
import org.springframework.core.NativeDetector;

/**
 * The code of one class and of those that it uses. A class whose file cannot be read counts as having none: a native
 * image has no class files, and a newer JDK may write what this Spring cannot parse.
 */
public final class ClassFiles {

    private static final Log LOG = LogFactory.getLog(ClassFiles.class);

    private final Class<?> start;
    private final Map<String, Optional<ClassReader>> files = new HashMap<>();
    private final Set<String> fieldsWithSelf = new HashSet<>();

    public ClassFiles(Class<?> start) {
        this.start = start;
    }

    /**
     * The calls in a method, in the order of its code.
     *
     * @param self the local variables that hold the object to follow when the method begins
     */
    public List<Call> callsIn(Member method, Set<Integer> self) {
        List<Call> calls = new ArrayList<>();
        visit(
                method.owner(),
                member -> member.equals(method) ? new CallReader(self, fieldsWithSelf, calls::add) : null);
        return calls;
    }

    public List<Member> membersOf(String owner) {
        List<Member> members = new ArrayList<>();
        visit(owner, member -> {
            members.add(member);
            return null;
        });
        return members;
    }

    private void visit(String owner, Function<Member, @Nullable MethodVisitor> code) {
        ClassVisitor visitor = new ClassVisitor(SpringAsmInfo.ASM_VERSION) {
            @Override
            public @Nullable MethodVisitor visitMethod(
                    int access,
                    String name,
                    String descriptor,
                    @Nullable String signature,
                    String @Nullable [] thrown) {
                return code.apply(new Member(owner, name, descriptor));
            }
        };
        try {
            files.computeIfAbsent(owner, this::open)
                    .ifPresent(file -> file.accept(visitor, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES));
        } catch (RuntimeException e) {
            files.put(owner, unreadable(owner, e));
        }
    }

    private Optional<ClassReader> open(String owner) {
        if (NativeDetector.inNativeImage()) {
            return Optional.empty();
        }
        ClassLoader loader = start.getClassLoader();
        try (InputStream bytes = loader == null ? null : loader.getResourceAsStream(owner + ".class")) {
            return bytes == null ? Optional.empty() : Optional.of(new ClassReader(bytes));
        } catch (IOException e) {
            return unreadable(owner, e);
        }
    }

    private static Optional<ClassReader> unreadable(String owner, Exception cause) {
        LOG.info("Gate cannot read " + owner + ".class, and so cannot tell which of its calls are checked: " + cause);
        return Optional.empty();
    }
}
