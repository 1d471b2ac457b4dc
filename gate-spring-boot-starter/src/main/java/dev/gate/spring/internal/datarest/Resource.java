package dev.gate.spring.internal.datarest;

import dev.gate.spring.internal.web.endpoints.Operation;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.data.mapping.PersistentProperty;
import org.springframework.data.repository.core.CrudMethods;
import org.springframework.data.repository.core.RepositoryInformation;
import org.springframework.data.repository.support.Repositories;
import org.springframework.data.rest.core.config.RepositoryRestConfiguration;
import org.springframework.data.rest.core.mapping.HttpMethods;
import org.springframework.data.rest.core.mapping.ResourceMappings;
import org.springframework.data.rest.core.mapping.ResourceMetadata;
import org.springframework.data.rest.core.mapping.ResourceType;
import org.springframework.http.HttpMethod;

/**
 * A repository that Spring Data REST exports.
 *
 * @param repository the interface
 * @param path of the collection, with the base path
 * @param actions all but the searches
 */
record Resource(ResourceMetadata metadata, Class<?> repository, String path, List<Action> actions) {

    /**
     * One thing that a client can ask for.
     *
     * @param method the repository's method that does it
     * @param event what is published before it, named as in {@code @HandleBeforeSave}; empty for a read
     */
    record Action(Operation operation, Method method, String event) {

        boolean saves() {
            return !event.isEmpty() && !event.equals("BeforeDelete");
        }
    }

    /** Empty where Spring Data REST is only on the class path. */
    static List<Resource> all(ListableBeanFactory beans) {
        List<Resource> resources = new ArrayList<>();
        for (ResourceMappings mappings : beans.getBeanProvider(ResourceMappings.class)) {
            String base = beans.getBean(RepositoryRestConfiguration.class)
                    .getBasePath()
                    .toString();
            Repositories repositories = new Repositories(beans);
            for (Class<?> model : repositories) {
                ResourceMetadata metadata = mappings.getMetadataFor(model);
                if (metadata != null && metadata.isExported()) {
                    resources.add(of(metadata, repositories, base + metadata.getPath()));
                }
            }
        }
        return resources;
    }

    private static Resource of(ResourceMetadata metadata, Repositories repositories, String path) {
        Class<?> model = metadata.getDomainType();
        RepositoryInformation repository = repositories.getRequiredRepositoryInformation(model);
        Resource resource = new Resource(metadata, repository.getRepositoryInterface(), path, new ArrayList<>());
        CrudMethods crud = repository.getCrudMethods();
        String item = resource.itemPath();

        HttpMethods onAll = metadata.getSupportedHttpMethods().getMethodsFor(ResourceType.COLLECTION);
        resource.add(onAll, "GET", path, crud.getFindAllMethod(), "");
        resource.add(onAll, "POST", path, crud.getSaveMethod(), "BeforeCreate");

        HttpMethods onOne = metadata.getSupportedHttpMethods().getMethodsFor(ResourceType.ITEM);
        resource.add(onOne, "GET", item, crud.getFindOneMethod(), "");
        resource.add(onOne, "PUT", item, crud.getSaveMethod(), "BeforeSave");
        resource.add(onOne, "PATCH", item, crud.getSaveMethod(), "BeforeSave");
        resource.add(onOne, "DELETE", item, crud.getDeleteMethod(), "BeforeDelete");

        repositories.getPersistentEntity(model).doWithAll(property -> resource.addLinks(property, crud));
        return resource;
    }

    private void addLinks(PersistentProperty<?> property, CrudMethods crud) {
        if (property.isAssociation() && metadata.isExported(property)) {
            HttpMethods allowed = metadata.getSupportedHttpMethods().getMethodsFor(property);
            String link = itemPath() + metadata.getMappingFor(property).getPath();
            add(allowed, "GET", link, crud.getFindOneMethod(), "");
            for (String method : List.of("PUT", "PATCH", "POST")) {
                add(allowed, method, link, crud.getSaveMethod(), "BeforeLinkSave");
            }
            add(allowed, "DELETE", link, crud.getSaveMethod(), "BeforeLinkDelete");
            add(allowed, "DELETE", link + "/{linked}", crud.getSaveMethod(), "BeforeLinkDelete");
        }
    }

    private void add(HttpMethods allowed, String http, String pattern, Optional<Method> method, String event) {
        if (method.isPresent() && allowed.contains(HttpMethod.valueOf(http))) {
            actions.add(new Action(Operation.of(http, pattern), method.get(), event));
        }
    }

    List<Action> searches() {
        try {
            return metadata.getSearchResourceMappings()
                    .getExportedMappings()
                    .map(search -> new Action(
                            Operation.of("GET", path + "/search" + search.getPath()), search.getMethod(), ""))
                    .toList();
        } catch (IllegalStateException e) {
            // Two searches share a path. Spring Data REST starts all the same, and serves none.
            return List.of();
        }
    }

    Class<?> model() {
        return metadata.getDomainType();
    }

    String itemPath() {
        return path + "/{id}";
    }

    /** Whether some of its objects could be of the type. */
    boolean holds(Class<?> type) {
        return type.isAssignableFrom(model()) || model().isAssignableFrom(type);
    }
}
