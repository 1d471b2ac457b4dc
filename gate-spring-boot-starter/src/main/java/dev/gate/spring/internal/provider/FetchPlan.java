package dev.gate.spring.internal.provider;

import jakarta.persistence.ElementCollection;
import jakarta.persistence.FetchType;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.metamodel.Attribute;
import jakarta.persistence.metamodel.EntityType;
import jakarta.persistence.metamodel.PluralAttribute;
import jakarta.persistence.metamodel.SingularAttribute;
import java.lang.reflect.AnnotatedElement;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.hibernate.Hibernate;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.security.core.GrantedAuthority;
import org.springframework.security.core.userdetails.UserDetails;

/**
 * The associations to join to a user's query, so that one query is enough: the eager ones, and the lazy ones that
 * {@link UserDetails} reads. No mapping tells which those are, and joining every lazy collection would load all of a
 * user's posts, so the plan learns them from the first user that needs them.
 */
final class FetchPlan {

    private static final int DEEPEST = 3;

    // The user's own links are those under null.
    private final Map<@Nullable Link, List<Link>> children = new HashMap<>();
    private final Map<Link, String> aliases = new HashMap<>();
    private volatile String joins = "";

    /** An association at one place in the tree that starts at the user. */
    private record Link(Attribute<?, ?> property, @Nullable Link parent) {}

    FetchPlan(EntityType<?> user) {
        addLinks(user, null, List.of(user));
        join(eager(null).toList());
    }

    /** Fetch joins in JPQL, for a user with the alias {@code u}. */
    String joins() {
        return joins;
    }

    /** Loads what Spring Security will read once the entity manager is closed. */
    void complete(Object user) {
        if (!(user instanceof UserDetails details)) {
            return;
        }
        Set<Link> before = loaded(user, null, new LinkedHashSet<>());
        read(details);
        Set<Link> needed = loaded(user, null, new LinkedHashSet<>());
        needed.removeAll(before);
        if (!needed.isEmpty()) {
            join(needed);
        }
    }

    @SuppressWarnings("ReturnValueIgnored") // The calls are made for what they load.
    private static void read(UserDetails user) {
        Collection<? extends GrantedAuthority> authorities = user.getAuthorities();
        if (authorities != null) {
            authorities.forEach(GrantedAuthority::getAuthority);
        }
        user.isEnabled();
        user.isAccountNonLocked();
        user.isAccountNonExpired();
        user.isCredentialsNonExpired();
    }

    private synchronized void join(Collection<Link> more) {
        for (Link link : more) {
            String owner = link.parent == null ? "u" : aliases.get(link.parent);
            if (owner != null && !aliases.containsKey(link) && keepsCollectionsRight(link)) {
                String alias = "j" + aliases.size();
                aliases.put(link, alias);
                joins += " left join fetch " + owner + "." + link.property.getName() + " " + alias;
            }
        }
    }

    /** Joining a second collection repeats the rows of the first, which only a set shrugs off. */
    private boolean keepsCollectionsRight(Link link) {
        List<Attribute<?, ?>> collections = Stream.concat(aliases.keySet().stream(), Stream.of(link))
                .<Attribute<?, ?>>map(each -> each.property)
                .filter(Attribute::isCollection)
                .toList();
        return collections.size() < 2
                || collections.stream().allMatch(each -> Set.class.isAssignableFrom(each.getJavaType()));
    }

    private void addLinks(EntityType<?> type, @Nullable Link parent, List<EntityType<?>> path) {
        List<Link> links = new ArrayList<>();
        for (Attribute<?, ?> property : type.getAttributes()) {
            EntityType<?> target = targetOf(property);
            boolean leadsBack = parent != null && target != null && path.contains(target);
            if ((target == null && !property.isCollection()) || leadsBack) {
                continue;
            }
            Link link = new Link(property, parent);
            if (target != null && path.size() < DEEPEST) {
                addLinks(
                        target,
                        link,
                        Stream.concat(path.stream(), Stream.of(target)).toList());
            }
            links.add(link);
        }
        links.sort(Comparator.comparing(link -> link.property.getName()));
        children.put(parent, links);
    }

    private static @Nullable EntityType<?> targetOf(Attribute<?, ?> property) {
        Object target = property instanceof PluralAttribute<?, ?, ?> plural
                ? plural.getElementType()
                : ((SingularAttribute<?, ?>) property).getType();
        return target instanceof EntityType<?> entity ? entity : null;
    }

    private Stream<Link> eager(@Nullable Link parent) {
        return children.getOrDefault(parent, List.of()).stream()
                .filter(link -> isEager(link.property))
                .flatMap(link -> Stream.concat(Stream.of(link), eager(link)));
    }

    private static boolean isEager(Attribute<?, ?> property) {
        if (!(property.getJavaMember() instanceof AnnotatedElement member)) {
            return false;
        }
        MergedAnnotations mapping = MergedAnnotations.from(member);
        return Stream.of(ManyToOne.class, OneToOne.class, OneToMany.class, ManyToMany.class, ElementCollection.class)
                .map(kind -> mapping.get(kind.getName()))
                .filter(MergedAnnotation::isPresent)
                .anyMatch(found -> found.getEnum("fetch", FetchType.class) == FetchType.EAGER);
    }

    private Set<Link> loaded(Object entity, @Nullable Link parent, Set<Link> found) {
        for (Link link : children.getOrDefault(parent, List.of())) {
            Object value = EntityProperties.read(link.property, entity);
            if (value == null || !Hibernate.isInitialized(value)) {
                continue;
            }
            found.add(link);
            if (!children.getOrDefault(link, List.of()).isEmpty()) {
                for (Object element : elementsOf(value)) {
                    if (element != null && Hibernate.isInitialized(element)) {
                        loaded(element, link, found);
                    }
                }
            }
        }
        return found;
    }

    private static Collection<?> elementsOf(Object value) {
        if (value instanceof Map<?, ?> map) {
            return map.values();
        }
        return value instanceof Collection<?> collection ? collection : List.of(value);
    }
}
