package dev.gate.spring.support;

import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.platform.commons.support.AnnotationSupport;
import org.junit.platform.engine.CancellationToken;
import org.junit.platform.engine.FilterResult;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.launcher.PostDiscoveryFilter;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.junit.platform.launcher.listeners.TestExecutionSummary;
import org.springframework.test.context.junit.jupiter.SpringExtension;

/**
 * What {@code .ci/mutate} runs against a mutant. PIT launches each test method on its own, which would start a server
 * for each. To PIT, a whole class is one test here: its server starts once, with the mutant in place, and the first
 * failure ends it. Surefire passes this class by, for its name.
 */
class WholeClasses {

    static Stream<String> names() {
        return Stream.of(System.getProperty("mutation.tests").split(","));
    }

    /** A cached context would outlive the mutant that it started with. */
    private static boolean usesCachedContext(TestDescriptor test) {
        return test.getSource().orElse(null) instanceof org.junit.platform.engine.support.descriptor.MethodSource method
                && Stream.<Class<?>>iterate(method.getJavaClass(), Objects::nonNull, Class::getEnclosingClass)
                        .flatMap(type -> AnnotationSupport.findRepeatableAnnotations(type, ExtendWith.class).stream())
                        .anyMatch(extensions -> List.of(extensions.value()).contains(SpringExtension.class));
    }

    @ParameterizedTest
    @MethodSource("names")
    void passes(String name) throws Throwable {
        CancellationToken rest = CancellationToken.create();
        SummaryGeneratingListener results = new SummaryGeneratingListener() {
            @Override
            public void executionFinished(TestIdentifier test, TestExecutionResult result) {
                super.executionFinished(test, result);
                if (result.getStatus() == TestExecutionResult.Status.FAILED) {
                    rest.cancel();
                }
            }
        };

        LauncherFactory.create()
                .execute(LauncherDiscoveryRequestBuilder.request()
                        .selectors(selectClass("dev.gate.spring." + name))
                        .filters((PostDiscoveryFilter) test -> FilterResult.includedIf(!usesCachedContext(test)))
                        .forExecution()
                        .listeners(results)
                        .cancellationToken(rest)
                        .build());

        TestExecutionSummary summary = results.getSummary();
        if (!summary.getFailures().isEmpty()) {
            throw summary.getFailures().get(0).getException();
        }
    }
}
