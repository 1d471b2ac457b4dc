package dev.gate.spring.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.hibernate.bytecode.enhance.spi.DefaultEnhancementContext;
import org.hibernate.bytecode.enhance.spi.Enhancer;
import org.hibernate.bytecode.enhance.spi.UnloadedClass;
import org.hibernate.bytecode.enhance.spi.UnloadedField;
import org.hibernate.bytecode.internal.BytecodeProviderInitiator;
import org.hibernate.engine.spi.ManagedEntity;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.springframework.core.OverridingClassLoader;

/** Runs a test class again with Hibernate's bytecode enhancement, as a build plugin would apply it. */
public final class Enhanced extends OverridingClassLoader {

    private final List<Class<?>> classes;
    private final Enhancer enhancer;

    private Enhanced(boolean dirtyTracking, List<Class<?>> classes) {
        super(Enhanced.class.getClassLoader());
        this.classes = classes;
        this.enhancer = BytecodeProviderInitiator.buildDefaultBytecodeProvider()
                .getEnhancer(new DefaultEnhancementContext() {
                    @Override
                    @SuppressWarnings({"deprecation", "removal"})
                    public boolean doDirtyCheckingInline(UnloadedClass type) {
                        return dirtyTracking;
                    }

                    // The tests reach into the fields of their entities.
                    @Override
                    @SuppressWarnings({"deprecation", "removal"})
                    public boolean doExtendedEnhancement(UnloadedClass type) {
                        return true;
                    }

                    @Override
                    @SuppressWarnings({"deprecation", "removal"})
                    public boolean doBiDirectionalAssociationManagement(UnloadedField field) {
                        return false;
                    }
                });
    }

    /** The first class is the test. The second has the entities nested in it, and the others use them. */
    public static void assertPasses(boolean dirtyTracking, Class<?>... classes) throws ClassNotFoundException {
        Enhanced loader = new Enhanced(dirtyTracking, List.of(classes));
        SummaryGeneratingListener results = new SummaryGeneratingListener();
        Thread.currentThread().setContextClassLoader(loader);
        try {
            LauncherFactory.create()
                    .execute(
                            LauncherDiscoveryRequestBuilder.request()
                                    .selectors(selectClass(loader.loadClass(classes[0].getName())))
                                    .build(),
                            results);
        } finally {
            Thread.currentThread().setContextClassLoader(loader.getParent());
        }
        StringWriter failures = new StringWriter();
        results.getSummary().printFailuresTo(new PrintWriter(failures));
        assertThat(results.getSummary().getTotalFailureCount())
                .as("%s", failures)
                .isZero();
        assertThat(results.getSummary().getTestsSucceededCount()).isPositive();
        assertThat(loader.loadClass(classes[1].getName()).getDeclaredClasses())
                .anyMatch(ManagedEntity.class::isAssignableFrom);
    }

    @Override
    protected boolean isEligibleForOverriding(String name) {
        return classes.stream().anyMatch(type -> name.equals(type.getName()) || name.startsWith(type.getName() + "$"));
    }

    @Override
    protected byte[] transformIfNecessary(String name, byte[] bytes) {
        enhancer.discoverTypes(name, bytes);
        byte[] enhanced = enhancer.enhance(name, bytes);
        return enhanced != null ? enhanced : bytes;
    }
}
