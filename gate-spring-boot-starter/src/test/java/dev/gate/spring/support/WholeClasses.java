package dev.gate.spring.support;

import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.MethodOrdererContext;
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
        // PIT finds parameterized tests by running them, which it does again in each JVM before the first mutant.
        if (System.getProperty("sun.java.command").contains("MutationTestMinion")
                && System.getProperty("mutation.class") == null) {
            return;
        }

        CancellationToken rest = CancellationToken.create();
        SummaryGeneratingListener results = new SummaryGeneratingListener() {
            private long start;

            @Override
            public void executionStarted(TestIdentifier test) {
                super.executionStarted(test);
                start = System.currentTimeMillis();
            }

            @Override
            public void executionFinished(TestIdentifier test, TestExecutionResult result) {
                super.executionFinished(test, result);
                String method = test.getSource().orElse(null)
                                instanceof org.junit.platform.engine.support.descriptor.MethodSource source
                        ? source.getMethodName()
                        : "";
                if (result.getStatus() == TestExecutionResult.Status.FAILED) {
                    LikelyKillers.killed(method);
                    rest.cancel();
                } else if (test.isTest()) {
                    LikelyKillers.MILLIS.put(method, System.currentTimeMillis() - start);
                }
            }
        };

        LauncherFactory.create()
                .execute(LauncherDiscoveryRequestBuilder.request()
                        .selectors(selectClass("dev.gate.spring." + name))
                        .filters((PostDiscoveryFilter) test -> FilterResult.includedIf(!usesCachedContext(test)))
                        .configurationParameter(
                                MethodOrderer.DEFAULT_ORDER_PROPERTY_NAME, LikelyKillers.class.getName())
                        .forExecution()
                        .listeners(results)
                        .cancellationToken(rest)
                        .build());

        TestExecutionSummary summary = results.getSummary();
        if (!summary.getFailures().isEmpty()) {
            throw summary.getFailures().get(0).getException();
        }
    }

    /** Puts first the methods that have killed most for their time, above all of the mutated class and method. */
    static final class LikelyKillers implements MethodOrderer {

        static final Map<String, Long> MILLIS = new ConcurrentHashMap<>();
        private static final Map<String, Integer> KILLS = new ConcurrentHashMap<>();

        static void killed(String test) {
            keysOf(test).forEach(key -> KILLS.merge(key, 1, Integer::sum));
        }

        private static List<String> keysOf(String test) {
            String inClass = test + " " + System.getProperty("mutation.class");
            return List.of(test, inClass, inClass + " " + System.getProperty("mutation.method"));
        }

        private static double cost(String test) {
            int[] kills = keysOf(test).stream()
                    .mapToInt(key -> KILLS.getOrDefault(key, 0))
                    .toArray();
            return (MILLIS.getOrDefault(test, 0L) + 5) / (0.2 + kills[0] + 10 * kills[1] + 50 * kills[2]);
        }

        @Override
        public void orderMethods(MethodOrdererContext context) {
            context.getMethodDescriptors()
                    .sort(Comparator.comparingDouble(
                            test -> cost(test.getMethod().getName())));
        }
    }
}
