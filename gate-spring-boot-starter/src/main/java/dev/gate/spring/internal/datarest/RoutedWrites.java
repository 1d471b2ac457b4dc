package dev.gate.spring.internal.datarest;

import dev.gate.spring.internal.model.ModelLoader;
import dev.gate.spring.internal.routes.Routes;
import dev.gate.spring.internal.web.handler.RequestModels;
import jakarta.servlet.http.HttpServletRequest;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Supplier;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.context.ApplicationListener;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.data.rest.core.event.BeforeCreateEvent;
import org.springframework.data.rest.core.event.RepositoryEvent;
import org.springframework.http.server.PathContainer;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;
import org.springframework.web.util.UriUtils;

/** Sees to it that the row which Spring Data REST is about to write is one that the routes have checked. */
@Order(Ordered.HIGHEST_PRECEDENCE)
public final class RoutedWrites implements ApplicationListener<RepositoryEvent> {

    private final Routes routes;
    private final ModelLoader loader;
    private final Supplier<List<Resource>> resources;

    public RoutedWrites(Routes routes, ModelLoader loader, ListableBeanFactory beans) {
        this.routes = routes;
        this.loader = loader;
        this.resources = SingletonSupplier.of(() -> Resource.all(beans));
    }

    @Override
    public void onApplicationEvent(RepositoryEvent event) {
        if (!event.getClass().getSimpleName().startsWith("Before")
                || !(RequestContextHolder.getRequestAttributes() instanceof ServletRequestAttributes current)) {
            return;
        }
        if (event instanceof BeforeCreateEvent) {
            checkAsAPut(event.getSource(), current.getRequest());
        }
        // A converter or an EntityLookup may have made the path's text mean another row to the route.
        RequestModels.loadedFor(current.getRequest(), loader).refuseAnotherRow(event.getSource());
    }

    /** A {@code POST} with the id of a stored row is saved over that row, though its path names none. */
    private void checkAsAPut(Object created, HttpServletRequest request) {
        loader.rowOf(created).ifPresent(row -> {
            String id = UriUtils.encode(row.id().toString(), StandardCharsets.UTF_8);
            for (Resource resource : resources.get()) {
                String path = resource.path() + "/" + id;
                if (resource.model().isInstance(created) && routes.cover("PUT", path) && loader.exists(row)) {
                    routes.authorize(request, "PUT", List.of(PathContainer.parsePath(path)));
                }
            }
        });
    }
}
