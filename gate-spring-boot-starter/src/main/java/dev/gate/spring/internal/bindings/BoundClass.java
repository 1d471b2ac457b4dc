package dev.gate.spring.internal.bindings;

import dev.gate.Getter;
import dev.gate.internal.names.Names;
import dev.gate.spring.web.ModelBinding;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A {@link ModelBinding}, with its getters read.
 *
 * @param bean the name of the bean that declares it
 */
record BoundClass(
        String bean,
        Class<?> model,
        @Nullable Attribute slug,
        @Nullable Link link) {

    /** Leaves out a getter that cannot be read, and reports it. */
    static BoundClass of(String bean, ModelBinding<?> binding, Consumer<String> faults) {
        BoundClass bare = new BoundClass(bean, binding.model(), null, null);
        Optional<Attribute> slug = binding.key().flatMap(getter -> bare.read("by", getter, faults));
        Optional<Link> link = binding.parentKey()
                .flatMap(getter -> bare.read("within", getter, faults))
                .map(key -> new Link(binding.parent().orElseThrow(), key));
        return new BoundClass(bean, binding.model(), slug.orElse(null), link.orElse(null));
    }

    private Optional<Attribute> read(String method, Getter<?, ?> getter, Consumer<String> faults) {
        try {
            return Optional.of(Attribute.of(getter));
        } catch (IllegalArgumentException noGetter) {
            faults.accept(place() + ": " + method
                    + "(..) is not given a method reference to a getter, so Gate cannot tell which"
                    + " attribute it reads.\nWrite it as " + Names.of(model) + "::getName, and not as a lambda.");
            return Optional.empty();
        }
    }

    /** Its place in messages. */
    String place() {
        return "ModelBinding.of(" + Names.of(model) + ".class), the bean " + Names.quote(bean);
    }
}
