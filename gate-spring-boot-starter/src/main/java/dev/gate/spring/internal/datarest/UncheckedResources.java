package dev.gate.spring.internal.datarest;

import dev.gate.internal.names.Names;
import dev.gate.spring.internal.datarest.Resource.Action;
import dev.gate.spring.internal.web.endpoints.Survey;
import dev.gate.spring.internal.web.endpoints.UncheckedEndpoints;
import java.util.List;
import java.util.stream.Stream;

/** For {@code gate.require-authorization}: what exported repositories do with no check of a method, a handler or a route. */
public final class UncheckedResources implements UncheckedEndpoints.Kind {

    @Override
    public void survey(Survey survey) {
        List<Resource> resources = Resource.all(survey.beans());
        List<EventHandler> handlers = resources.isEmpty() ? List.of() : EventHandler.all(survey.beans());
        for (Resource resource : resources) {
            List<String> checkedEvents = handlers.stream()
                    .filter(handler -> handler.model().isAssignableFrom(resource.model()))
                    .filter(handler -> survey.isCheckedOrSkipped(handler.bean(), handler.method()))
                    .map(EventHandler::event)
                    .toList();
            String name = Names.of(resource.repository());
            survey.requireRoutes(
                    name,
                    name,
                    "Spring Data REST resource",
                    Stream.concat(resource.actions().stream(), resource.searches().stream())
                            .filter(action -> !checkedEvents.contains(action.event())
                                    && !survey.isCheckedOrSkipped(resource.repository(), action.method()))
                            .map(Action::operation)
                            .toList(),
                    "stop exporting it; or put @SkipAuthorization on the repository or its method if it is open on purpose");
        }
    }
}
