package dev.gate.spring.internal.authorize.bypass;

import dev.gate.spring.internal.authorize.AuthorizedClass;
import dev.gate.spring.internal.bytecode.Hierarchy;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.regex.Pattern;

/** The methods of a Spring Data repository that do the same work under several names. */
final class RepositoryMethods {

    private static final String REPOSITORY = "org.springframework.data.repository.Repository";

    private static final List<Pattern> KINDS = List.of(
            Pattern.compile("save(All)?(AndFlush)?|insert"),
            Pattern.compile("delete(All)?(ById)?(InBatch)?"),
            Pattern.compile("find(All)?ById|get(Reference)?ById|getOne"),
            Pattern.compile("findAll"));

    private RepositoryMethods() {}

    /** Those that do what the method does, itself among them. Empty for any other bean. */
    static List<Method> like(Method method, AuthorizedClass owner, Hierarchy hierarchy) {
        if (hierarchy.types().stream().noneMatch(type -> type.getName().equals(REPOSITORY))) {
            return List.of();
        }
        return KINDS.stream()
                .filter(kind -> kind.matcher(method.getName()).matches())
                .flatMap(kind -> hierarchy.methods().stream()
                        .filter(other -> kind.matcher(other.getName()).matches()))
                .filter(other -> !other.isSynthetic() && Modifier.isPublic(other.getModifiers()))
                .map(owner::specific)
                .distinct()
                .toList();
    }
}
