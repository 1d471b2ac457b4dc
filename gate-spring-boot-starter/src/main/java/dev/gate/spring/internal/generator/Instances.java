package dev.gate.spring.internal.generator;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Optional;
import org.springframework.util.ClassUtils;

/** Expressions that give the generated test an object of a class. */
final class Instances {

    private Instances() {}

    static String of(Class<?> type, JavaFile file) {
        try {
            return expression(type, file)
                    .orElseThrow(() -> new GeneratorException("A test in this package can neither make nor mock a "
                            + type.getCanonicalName() + ". Name a class of your own that has instances."));
        } catch (LinkageError e) {
            throw ProjectClasses.unloadable(type.getName(), e);
        }
    }

    private static Optional<String> expression(Class<?> type, JavaFile file) {
        if (type.isArray() || type == Class.class || ClassUtils.isPrimitiveWrapper(type)) {
            return Optional.empty();
        }
        if (type.isEnum()) {
            return Arrays.stream(type.getDeclaredFields())
                    .filter(Field::isEnumConstant)
                    .findFirst()
                    .map(constant -> file.name(type) + "." + constant.getName());
        }
        boolean isAbstract = Modifier.isAbstract(type.getModifiers());
        if (isAbstract && type.isSealed()) {
            return Arrays.stream(type.getPermittedSubclasses())
                    .filter(subtype -> Visibility.reaches(file.packageName(), subtype))
                    .flatMap(subtype -> expression(subtype, file).stream())
                    .findFirst();
        }
        if (!isAbstract && hasPlainConstructor(type, file.packageName())) {
            return Optional.of("new " + file.name(type) + (type.getTypeParameters().length > 0 ? "<>()" : "()"));
        }
        // Made-up arguments could fail a constructor's own checks.
        file.importStatic("org.mockito.Mockito.mock");
        return Optional.of("mock(" + file.name(type) + ".class)");
    }

    private static boolean hasPlainConstructor(Class<?> type, String from) {
        return Arrays.stream(type.getDeclaredConstructors())
                .anyMatch(constructor -> constructor.getParameterCount() == 0
                        && constructor.getExceptionTypes().length == 0
                        && Visibility.reaches(from, type, constructor.getModifiers()));
    }
}
