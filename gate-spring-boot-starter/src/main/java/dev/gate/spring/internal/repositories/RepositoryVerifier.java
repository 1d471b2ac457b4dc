package dev.gate.spring.internal.repositories;

import dev.gate.Rule;
import dev.gate.internal.names.Names;
import dev.gate.internal.rules.RuleLookup;
import dev.gate.spring.internal.authorize.RuleIndex;
import dev.gate.spring.internal.policies.RestrictedTypes;
import dev.gate.spring.internal.startup.Findings;
import dev.gate.spring.internal.startup.Verifier;
import dev.gate.spring.internal.unsupported.RepositoryInternals;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.data.repository.query.RepositoryQuery;

/** Finds what a scoped repository cannot filter, and has {@link ForgottenFilters} look at every repository. */
public record RepositoryVerifier(ScopedRepositories repositories, RestrictedTypes restricted, ListableBeanFactory beans)
        implements Verifier {

    private static final String OR_UNSCOPED = "\nIf it is meant to reach every row, mark it @Unscoped.";

    @Override
    public void verify(Findings findings) {
        List<Rule> rules = repositories.gate().rules();
        // A lazy repository is made now, since its entity's writes are checked only from then on.
        repositories.names().forEach(beans::getBean);
        for (ScopedRepository repository : repositories.all()) {
            verifyMethods(repository, findings);
            abilitiesOf(repository)
                    .forEach((ability, place) -> faultOf(
                                    ability, repository.information().getDomainType(), rules)
                            .ifPresent(fault ->
                                    findings.fault(place + ": @Scoped(" + Names.quote(ability) + ") " + fault)));
        }
        ScopedRepositories.contractsIn(beans).values().forEach(new ForgottenFilters(restricted, findings)::warnOf);
    }

    static List<Method> methodsOf(ScopedRepository repository) {
        return Stream.of(repository.information().getRepositoryInterface().getMethods())
                .filter(method -> !Modifier.isStatic(method.getModifiers()) && !method.isBridge())
                .toList();
    }

    private static void verifyMethods(ScopedRepository repository, Findings findings) {
        Class<?> contract = repository.information().getRepositoryInterface();
        for (Method declared : methodsOf(repository)) {
            ScopedMethod method = repository.method(declared);
            if (!method.isScoped()) {
                continue;
            }
            if (method.kind() == ScopedMethod.Kind.FRAGMENT) {
                findings.fault(method.place()
                        + " is scoped, but Gate cannot filter it: it is implemented by your own code. Write it as "
                        + "a query method, or as a default method that calls others." + OR_UNSCOPED);
            } else if (method.onlyWrites() && method.own() != null) {
                findings.fault(method.place() + ": @Scoped limits a query, and this method only writes.\n"
                        + "Put @Scoped on the interface, and check the ability with @Authorize.");
            } else if (AnnotatedElementUtils.hasAnnotation(declared, Cacheable.class)
                    || AnnotatedElementUtils.hasAnnotation(contract, Cacheable.class)) {
                findings.warning(
                        "cached-scope",
                        Names.of(contract) + "." + Names.of(declared),
                        method.place() + " is scoped and @Cacheable, so one user may get the rows that were cached "
                                + "for another.\nRemove the cache, or put the user into its key.");
            }
        }
        for (RepositoryQuery query : repository.queries().all()) {
            ScopedMethod method = repository.method(RepositoryInternals.methodOf(query));
            if (method.isScoped()) {
                repository
                        .queries()
                        .obstacleIn(query, repository.information().getDomainType())
                        .ifPresent(obstacle -> findings.fault(
                                method.place() + " is scoped, but Gate cannot filter it: " + obstacle + OR_UNSCOPED));
            }
        }
    }

    /** Each ability that the repository names, with the first place that does. */
    private static Map<String, String> abilitiesOf(ScopedRepository repository) {
        Map<String, String> places = new LinkedHashMap<>();
        for (Method declared : methodsOf(repository)) {
            ScopedMethod method = repository.method(declared);
            if (method.mark() != null && method.mark().ability() != null) {
                places.putIfAbsent(
                        method.mark().ability(),
                        method.own() != null
                                ? method.place()
                                : Names.of(repository.information().getRepositoryInterface()));
            }
        }
        return places;
    }

    private Optional<String> faultOf(String ability, Class<?> entity, List<Rule> rules) {
        RuleLookup lookup = new RuleLookup(rules);
        List<Rule> answering = lookup.answering(Names.camel(ability), entity);
        Stream<Class<?>> withOwnPolicy = lookup.models().stream()
                .filter(model -> entity.isAssignableFrom(model)
                        && !lookup.answering(Names.camel(ability), model).equals(answering));
        return answering.stream()
                .filter(rule -> !rule.argumentTypes().isEmpty())
                .findFirst()
                .map(rule -> "cannot be a query: " + rule.declaredAt()
                        + " takes the model or further arguments, so it would have to run on each row.\n"
                        + "Let the rule take the user alone and return a Condition<" + Names.of(entity) + ">.")
                .or(() -> Stream.concat(restricted.below(entity), withOwnPolicy)
                        .findFirst()
                        .map(subtype -> "cannot be a query: the subtype " + Names.of(subtype) + " has a restriction or "
                                + "a policy of its own.\nDeclare that for all of " + Names.of(entity)
                                + ", or give each "
                                + "subtype a repository."))
                .or(() -> new RuleIndex(rules).fault(ability, null, List.of(entity), List.of()));
    }
}
