package dev.gate.spring.internal.model;

import dev.gate.internal.names.Names;
import dev.gate.spring.internal.startup.Findings;
import dev.gate.spring.internal.startup.Verifier;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.springframework.beans.factory.ListableBeanFactory;

/**
 * Warns where only the order of beans decides which repository loads the model of a check. One of them may hide rows that
 * the other finds.
 *
 * @param checked whether a rule takes a type as its model
 */
public record AmbiguousRepositories(ListableBeanFactory beans, Predicate<Class<?>> checked) implements Verifier {

    @Override
    public void verify(Findings findings) {
        RepositoryBean.byDomain(beans).forEach((domain, rivals) -> {
            RepositoryBean chosen = RepositoryBean.chosenOf(rivals);
            boolean settled = rivals.size() == 1
                    || rivals.stream().filter(RepositoryBean::primary).toList().equals(List.of(chosen));
            if (!settled && checked.test(domain)) {
                findings.warning("ambiguous-repository", Names.of(domain), advice(chosen, rivals));
            }
        });
    }

    private static String advice(RepositoryBean chosen, List<RepositoryBean> rivals) {
        return Names.of(chosen.domain()) + " has several repositories with findById: "
                + rivals.stream().map(AmbiguousRepositories::describe).collect(Collectors.joining(", "))
                + ". A check loads it through " + describe(chosen) + ", and so may find a row that another one hides."
                + "\nPut @Primary on the one Spring Data interface that should load it.";
    }

    private static String describe(RepositoryBean repository) {
        return repository.generated() ? Names.of(repository.contract()) : "the bean " + Names.quote(repository.name());
    }
}
