package dev.gate.spring.internal.authorize.bypass;

import dev.gate.internal.names.Names;
import dev.gate.spring.internal.authorize.AuthorizedClass;
import dev.gate.spring.internal.bytecode.Hierarchy;
import dev.gate.spring.internal.startup.Findings;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds where a Spring Data repository does the work of a guarded method under another name. */
final class RepositoryMethods {

    private static final String REPOSITORY = "org.springframework.data.repository.Repository";

    private static final List<Pattern> KINDS = List.of(
            Pattern.compile("save(All)?(AndFlush)?|insert"),
            Pattern.compile("delete(All)?(ById)?(InBatch)?"),
            Pattern.compile("find(All)?ById|get(Reference)?ById|getOne"),
            Pattern.compile("findAll"));

    private RepositoryMethods() {}

    static void verify(BeanChecks bean, Hierarchy hierarchy, Findings findings) {
        if (hierarchy.types().stream().noneMatch(type -> type.getName().equals(REPOSITORY))) {
            return;
        }
        for (Method method : bean.owner().methods()) {
            // A check of its own shows that somebody has thought about the other method.
            String others = like(method, bean.owner(), hierarchy)
                    .filter(other -> !bean.hasChecksOf(other, method) && bean.hasChecksOf(method, other))
                    .filter(other -> !bean.skips(other))
                    .map(RepositoryMethods::signature)
                    .distinct()
                    .sorted()
                    .collect(Collectors.joining(", "));
            if (!others.isEmpty()) {
                findings.warning(
                        "repository-method",
                        bean.subject(method),
                        bean.name() + "." + signature(method) + " has a check (" + bean.describe(method)
                                + "), but these methods do the same work with no check: " + others + ".\n"
                                + "Redeclare each with an @Authorize, or with @SkipAuthorization; "
                                + "or extend Repository, and declare only the methods that you use.");
            }
        }
    }

    private static String signature(Method method) {
        return Names.of(method) + Names.of(List.of(method.getParameterTypes()));
    }

    /** The methods that do what this one does, itself among them. */
    private static Stream<Method> like(Method method, AuthorizedClass owner, Hierarchy hierarchy) {
        return KINDS.stream()
                .filter(kind -> kind.matcher(method.getName()).matches())
                .flatMap(kind -> hierarchy.methods().stream()
                        .filter(other -> kind.matcher(other.getName()).matches()))
                .filter(other -> !other.isSynthetic() && Modifier.isPublic(other.getModifiers()))
                .map(owner::specific);
    }
}
