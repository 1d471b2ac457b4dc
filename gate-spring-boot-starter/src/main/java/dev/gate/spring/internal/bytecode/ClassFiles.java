package dev.gate.spring.internal.bytecode;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.ClassReader;
import org.springframework.asm.ClassVisitor;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.SpringAsmInfo;
import org.springframework.asm.Type;
import org.springframework.core.NativeDetector;
import org.springframework.util.ResourceUtils;

/**
 * The code of one class and of those that it uses. A class whose file cannot be read counts as having none: a native
 * image has no class files, and a newer JDK may write what this Spring cannot parse.
 */
public final class ClassFiles {

    private static final Log LOG = LogFactory.getLog(ClassFiles.class);

    // The tags of CONSTANT_Methodref and CONSTANT_InterfaceMethodref, in section 4.4 of the JVM's specification.
    private static final int METHOD = 10;
    private static final int INTERFACE_METHOD = 11;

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
        MethodVisitor reader = new CallReader(method.owner(), self, fieldsWithSelf, calls::add);
        read(method.owner(), file -> visit(file, member -> member.equals(method) ? reader : null));
        return calls;
    }

    /** All that a class's code calls. It comes from the constant pool, which is much quicker to read than the code. */
    public List<Member> calledBy(Class<?> type) {
        List<Member> called = new ArrayList<>();
        if (type.isInterface()
                && Stream.of(type.getDeclaredMethods())
                        .allMatch(method -> Modifier.isAbstract(method.getModifiers()))) {
            return called;
        }
        read(Type.getInternalName(type), file -> {
            char[] buffer = new char[file.getMaxStringLength()];
            for (int item = 1; item < file.getItemCount(); item++) {
                // The item behind a long or a double is unused, and has no offset.
                int at = file.getItem(item);
                if (at > 0 && (file.readByte(at - 1) == METHOD || file.readByte(at - 1) == INTERFACE_METHOD)) {
                    int name = file.getItem(file.readUnsignedShort(at + 2));
                    called.add(new Member(
                            file.readClass(at, buffer), file.readUTF8(name, buffer), file.readUTF8(name + 2, buffer)));
                }
            }
        });
        return called;
    }

    public List<Member> membersOf(String owner) {
        List<Member> members = new ArrayList<>();
        read(
                owner,
                file -> visit(file, member -> {
                    members.add(member);
                    return null;
                }));
        return members;
    }

    /** Gives the code of each method to the visitor that the function has for it, if any. */
    public static void visit(ClassReader file, Function<Member, @Nullable MethodVisitor> code) {
        ClassVisitor visitor = new ClassVisitor(SpringAsmInfo.ASM_VERSION) {
            @Override
            public @Nullable MethodVisitor visitMethod(
                    int access,
                    String name,
                    String descriptor,
                    @Nullable String signature,
                    String @Nullable [] thrown) {
                return code.apply(new Member(file.getClassName(), name, descriptor));
            }
        };
        file.accept(visitor, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
    }

    private void read(String owner, Consumer<ClassReader> reading) {
        try {
            files.computeIfAbsent(owner, this::open).ifPresent(reading);
        } catch (RuntimeException e) {
            files.put(owner, unreadable(owner, e));
        }
    }

    private Optional<ClassReader> open(String owner) {
        if (NativeDetector.inNativeImage()) {
            return Optional.empty();
        }
        try (InputStream bytes = find(owner)) {
            return bytes == null ? Optional.empty() : Optional.of(new ClassReader(bytes));
        } catch (IOException e) {
            return unreadable(owner, e);
        }
    }

    private @Nullable InputStream find(String owner) throws IOException {
        // A class loader would first search every module of the JDK, and each jar ahead of the class's own folder.
        CodeSource source = start.getProtectionDomain().getCodeSource();
        URL location = source != null && owner.equals(Type.getInternalName(start)) ? source.getLocation() : null;
        if (location != null && location.getProtocol().equals("file")) {
            File file = new File(ResourceUtils.getFile(location), owner + ".class");
            if (file.isFile()) {
                return new FileInputStream(file);
            }
        }
        ClassLoader loader = start.getClassLoader();
        return loader == null ? null : loader.getResourceAsStream(owner + ".class");
    }

    private static Optional<ClassReader> unreadable(String owner, Exception cause) {
        LOG.info("Gate cannot read " + owner + ".class, and so cannot tell which of its calls are checked: " + cause);
        return Optional.empty();
    }
}
