package dev.gate.spring.internal.routes;

import java.util.List;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.data.rest.core.mapping.ResourceMappings;
import org.springframework.data.rest.core.mapping.ResourceMetadata;

/** Spring Data REST maps {@code /{repository}}, but serves only its repositories. This is loaded only beside it. */
final class RepositoryPaths {

    private RepositoryPaths() {}

    static List<String> of(String pattern, ListableBeanFactory beans) {
        return beans.getBeanProvider(ResourceMappings.class).stream()
                .flatMap(ResourceMappings::stream)
                .filter(ResourceMetadata::isExported)
                .map(resource ->
                        pattern.replace("/{repository}", resource.getPath().toString()))
                .distinct()
                .toList();
    }
}
