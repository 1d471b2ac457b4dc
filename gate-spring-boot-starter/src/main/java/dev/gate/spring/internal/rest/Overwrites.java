package dev.gate.spring.internal.rest;

import dev.gate.spring.internal.model.ModelLoader;
import dev.gate.spring.internal.mvc.route.ImpliedRequest;
import dev.gate.spring.internal.mvc.route.Routes;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Supplier;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.context.ApplicationListener;
import org.springframework.core.Ordered;
import org.springframework.data.rest.core.event.BeforeCreateEvent;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;
import org.springframework.web.util.UriUtils;

/**
 * Spring Data REST takes a {@code POST} with the id of a stored row for a new object, and saves it over that row. The
 * path names no row, so this asks the routes what they say to a {@code PUT} of it.
 */
public final class Overwrites implements ApplicationListener<BeforeCreateEvent>, Ordered {

    private final Routes routes;
    private final ModelLoader loader;
    private final Supplier<List<Resource>> resources;

    public Overwrites(Routes routes, ModelLoader loader, ListableBeanFactory beans) {
        this.routes = routes;
        this.loader = loader;
        this.resources = SingletonSupplier.of(() -> Resource.all(beans));
    }

    @Override
    public void onApplicationEvent(BeforeCreateEvent event) {
        if (!(RequestContextHolder.getRequestAttributes() instanceof ServletRequestAttributes current)) {
            return;
        }
        Object created = event.getSource();
        loader.rowOf(created).ifPresent(row -> {
            String id = UriUtils.encode(row.id().toString(), StandardCharsets.UTF_8);
            for (Resource resource : resources.get()) {
                ImpliedRequest put = new ImpliedRequest("PUT", resource.path() + "/" + id);
                if (resource.model().isInstance(created) && put.meets(routes) && loader.exists(row)) {
                    put.authorize(routes, current.getRequest());
                }
            }
        });
    }

    @Override
    public int getOrder() {
        return Ordered.HIGHEST_PRECEDENCE;
    }
}
