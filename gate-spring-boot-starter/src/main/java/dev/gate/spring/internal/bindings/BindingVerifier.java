package dev.gate.spring.internal.bindings;

import dev.gate.internal.names.Names;
import dev.gate.spring.internal.model.ModelLoader;
import dev.gate.spring.internal.startup.Findings;
import dev.gate.spring.internal.startup.Verifier;
import dev.gate.spring.internal.startup.WholeApplication;
import java.math.BigInteger;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.util.StringUtils;

/** Finds each binding that cannot work. */
public record BindingVerifier(Bindings bindings, ListableBeanFactory beans) implements Verifier {

    private static final Set<Class<?>> SLUG_TYPES =
            Set.of(String.class, Long.class, Integer.class, Short.class, BigInteger.class, UUID.class);

    @Override
    public void verify(Findings findings) {
        bindings.unreadable().forEach(findings::fault);
        List<BoundClass> all = bindings.all();
        for (int i = 0; i < all.size(); i++) {
            BoundClass bound = all.get(i);
            Consumer<String> faults = text -> findings.fault(bound.place() + ": " + text);
            all.subList(0, i).forEach(earlier -> verifyApart(bound, earlier, faults));
            boolean loadable = isLoadable(bound.model(), faults);
            if (loadable && bound.slug() != null) {
                verifySlug(bound.model(), bound.slug(), faults);
                warnOfConverter(bound, findings);
            }
            if (loadable && bound.link() != null) {
                verifyLink(bound.model(), bound.link(), faults);
            }
        }
    }

    private static void verifyApart(BoundClass bound, BoundClass other, Consumer<String> faults) {
        if (bound.model().isAssignableFrom(other.model()) || other.model().isAssignableFrom(bound.model())) {
            faults.accept(
                    "the bean " + Names.quote(other.bean()) + " binds " + Names.of(other.model())
                            + " already.\nKeep one binding for a class and its subclasses. It can have both by(..) and within(..).");
        }
    }

    private boolean isLoadable(Class<?> model, Consumer<String> faults) {
        boolean loadable = loader().canLoad(model);
        if (WholeApplication.of(beans).lacks(loadable)) {
            faults.accept("Gate " + ModelLoader.cannotLoad(model));
        }
        return loadable;
    }

    private void verifySlug(Class<?> model, Attribute slug, Consumer<String> faults) {
        String call = "by(" + slug + ") ";
        EntityTable table = bindings.slugs().tableOf(model).orElse(null);
        verifyPersistent(model, slug, call, faults);
        if (!SLUG_TYPES.contains(slug.type())) {
            faults.accept(call + "gives a " + Names.of(slug.type())
                    + ", which a path cannot hold.\nName an attribute that is text, a whole number or a UUID.");
        } else if (!loader().isStored(model)) {
            faults.accept(call + "needs a Spring Data repository for " + Names.of(model)
                    + ".\nAdd one, or leave out by(..) and let the converter find the model.");
        } else if (table != null && !table.hasOneId()) {
            faults.accept(
                    call + "needs an entity with one id attribute.\nUse an @EmbeddedId in place of the @IdClass.");
        } else if (table == null && !loader().canFindBy(model, slug.name(), slug.type())) {
            faults.accept(call + "cannot look the model up, since " + Names.of(model)
                    + " is not a JPA entity of this application.\nGive its repository a method findBy"
                    + StringUtils.capitalize(slug.name())
                    + "(" + Names.of(slug.type()) + ") that returns a List.");
        } else {
            hasId(model, faults);
        }
    }

    private void verifyLink(Class<?> model, Link link, Consumer<String> faults) {
        String call = "within(" + Names.of(link.parent()) + ".class, " + link.key() + ") ";
        verifyPersistent(model, link.key(), call, faults);
        List<Class<?>> ancestors = bindings.ancestorsOf(model);
        if (ancestors.stream().anyMatch(model::isAssignableFrom)) {
            faults.accept("the parents form a circle: " + Names.of(model) + " within "
                    + ancestors.stream().map(Names::of).collect(Collectors.joining(" within "))
                    + ".\nA path names one model of each class, so remove one of these within(..).");
        }
        if (isLoadable(link.parent(), faults) && hasId(link.parent(), faults) && !link.isRelation()) {
            Class<?> id = loader().idTypeOf(link.parent()).orElseThrow();
            if (id != link.key().type()) {
                faults.accept(call + "gives a " + Names.of(link.key().type())
                        + ", which is neither the parent nor its id.\nName the getter of the " + Names.of(link.parent())
                        + ", or of its id, which is a " + Names.of(id) + ".");
            }
        }
    }

    private void verifyPersistent(Class<?> model, Attribute attribute, String call, Consumer<String> faults) {
        bindings.slugs()
                .tableOf(model)
                .map(EntityTable::attributes)
                .filter(names -> !names.contains(attribute.name()))
                .ifPresent(names -> faults.accept(call + "reads " + Names.quote(attribute.name())
                        + ", which is not a persistent attribute with one value.\nName the getter of one of these: "
                        + String.join(", ", names) + "."));
    }

    private boolean hasId(Class<?> model, Consumer<String> faults) {
        boolean known = loader().idTypeOf(model).isPresent();
        if (!known) {
            faults.accept("Gate cannot read the id of a " + Names.of(model)
                    + ".\nAdd a Spring Data repository for it, or a method getId().");
        }
        return known;
    }

    private void warnOfConverter(BoundClass bound, Findings findings) {
        String name = Names.of(bound.model());
        if (loader().keysOf(bound.model()).areTwo()) {
            findings.warning(
                    "ambiguous-id",
                    "ModelBinding." + name,
                    bound.place() + ": Gate finds the model by(" + bound.slug()
                            + "), and does not ask the Converter<String, "
                            + name
                            + ">. Spring still asks it for a form's field, so the same value may find two different rows.\n"
                            + "Remove the converter, or by(..).");
        }
    }

    private ModelLoader loader() {
        return bindings.loader();
    }
}
