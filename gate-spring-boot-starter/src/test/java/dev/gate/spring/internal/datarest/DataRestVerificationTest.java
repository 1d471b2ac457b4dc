package dev.gate.spring.internal.datarest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.gate.spring.Authorize;
import dev.gate.spring.SkipAuthorization;
import dev.gate.spring.internal.datarest.Blog.Entry;
import dev.gate.spring.internal.startup.WiringException;
import dev.gate.spring.support.TestApp;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.data.domain.Sort;
import org.springframework.data.repository.CrudRepository;
import org.springframework.data.repository.Repository;
import org.springframework.data.rest.core.annotation.HandleAfterSave;
import org.springframework.data.rest.core.annotation.HandleBeforeCreate;
import org.springframework.data.rest.core.annotation.HandleBeforeDelete;
import org.springframework.data.rest.core.annotation.HandleBeforeLinkDelete;
import org.springframework.data.rest.core.annotation.HandleBeforeLinkSave;
import org.springframework.data.rest.core.annotation.HandleBeforeSave;
import org.springframework.data.rest.core.annotation.RepositoryEventHandler;
import org.springframework.data.rest.core.annotation.RepositoryRestResource;
import org.springframework.data.rest.core.annotation.RestResource;
import org.springframework.data.rest.core.config.RepositoryRestConfiguration;
import org.springframework.data.rest.core.event.AbstractRepositoryEventListener;
import org.springframework.data.rest.webmvc.RepositoryRestController;
import org.springframework.data.rest.webmvc.config.RepositoryRestConfigurer;
import org.springframework.http.HttpMethod;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.servlet.config.annotation.CorsRegistry;

@ExtendWith(OutputCaptureExtension.class)
public class DataRestVerificationTest {

    private static String faultsOf(TestApp.Builder application) {
        return assertThatExceptionOfType(WiringException.class)
                .isThrownBy(() -> application.start().close())
                .actual()
                .getMessage();
    }

    private static void assertStarts(TestApp.Builder application) {
        try (TestApp app = application.start()) {
            assertThat(app.context().isActive()).isTrue();
        }
    }

    @Test
    void checkOfThePatchedObjectStopsStartUpWhereverItStands() {
        assertThat(faultsOf(Blog.with(Guarded.class, Patched.class, Listener.class)))
                .contains(
                        "Guarded.save(..)",
                        "Patched.beforeSave(..)",
                        "Patched.afterSave(..)",
                        "Patched.beforeCreate(..)",
                        "Patched.beforeLinkSave(..)",
                        "Patched.beforeLinkDelete(..)",
                        "Patched.byId(..)",
                        "Listener.onBeforeSave(..)",
                        "8 start-up failures",
                        "gate.routes");
    }

    @Test
    void routeThatLeavesOutAWayToWriteOrAsksForSomethingElseIsNotEnough() {
        assertThat(faultsOf(Blog.with(Guarded.class)
                        .properties(
                                "gate.routes.item.path=/api/entries/{id}",
                                "gate.routes.item.ability=update",
                                "gate.routes.item.model=" + Entry.class.getName(),
                                "gate.routes.item.id=id",
                                "gate.routes.all.path=/api/**",
                                "gate.routes.all.ability=viewAny",
                                "gate.routes.all.model=" + Entry.class.getName())))
                .contains("Guarded.save(..)");
    }

    @Test
    void checksThatSeeNoPatchedObjectAreLeftAlone() {
        assertStarts(Blog.with(Open.class, Unpatched.class));
    }

    @Test
    void repositoryThatIsNotExportedIsLeftAlone() {
        assertStarts(Blog.with(Unexported.class, Patched.class));
    }

    @Test
    void saveThatIsNotExportedIsLeftAlone() {
        assertStarts(Blog.with(ReadOnly.class, WithoutLinks.class));
    }

    @Test
    void searchesThatShareAPathDoNotStopStartUp() {
        assertStarts(Blog.with(Ambiguous.class).properties("gate.require-authorization=true"));
    }

    @Test
    void applicationWithoutDataRestIsLeftAlone() {
        assertStarts(Blog.withoutDataRest(Guarded.class).properties("gate.require-authorization=true"));
    }

    @Test
    void requiredAuthorizationNamesEachOperationThatNothingCovers(CapturedOutput output) {
        assertStarts(Blog.with(Partly.class, Unpatched.class, Actions.class)
                .properties(
                        "gate.require-authorization=true",
                        "gate.routes.tags.path=/api/tags/**",
                        "gate.routes.tags.ability=viewAny",
                        "gate.routes.tags.model=" + Entry.class.getName()));

        assertThat(output)
                .contains(
                        "unchecked-endpoint:Partly\"",
                        "GET /api/entries/{id},",
                        "PUT /api/entries/{id}/tags",
                        "GET /api/entries/search/findByTitle",
                        "unchecked-endpoint:Actions.publish\"")
                .doesNotContain(
                        "unchecked-endpoint:Tags",
                        "Actions.preview",
                        "GET /api/entries,",
                        "POST /api/entries,",
                        "PATCH /api/entries/{id},",
                        "DELETE /api/entries/{id},",
                        "findByAuthor",
                        "unchecked-endpoint:Repository",
                        "unchecked-endpoint:Profile");
    }

    @RepositoryRestResource(path = "entries")
    public interface Open extends CrudRepository<Entry, Long> {}

    @RepositoryRestResource(path = "entries")
    public interface Guarded extends CrudRepository<Entry, Long> {
        @Override
        @Authorize("update")
        <S extends Entry> S save(S entry);
    }

    public interface Ambiguous extends Open {
        List<Entry> findByTitle(String title);

        List<Entry> findByTitle(String title, Sort sort);
    }

    @RepositoryRestResource(exported = false)
    public interface Unexported extends Guarded {}

    @RepositoryRestResource(path = "entries")
    public interface ReadOnly extends Repository<Entry, Long> {
        Optional<Entry> findById(Long id);

        @Authorize("update")
        @RestResource(exported = false)
        Entry save(Entry entry);
    }

    static class WithoutLinks implements RepositoryRestConfigurer {
        @Override
        public void configureRepositoryRestConfiguration(RepositoryRestConfiguration config, CorsRegistry cors) {
            config.getExposureConfiguration()
                    .withAssociationExposure((metadata, methods) -> methods.disable(HttpMethod.POST));
        }
    }

    @RepositoryRestResource(path = "entries")
    public interface Partly extends CrudRepository<Entry, Long> {
        @Override
        @Authorize(value = "viewAny", model = Entry.class)
        List<Entry> findAll();

        List<Entry> findByTitle(String title);

        @SkipAuthorization
        List<Entry> findByAuthor(String author);
    }

    @RepositoryRestController
    static class Actions {
        @PostMapping("/entries/{id}/publish")
        public void publish() {}

        @SkipAuthorization
        @PostMapping("/entries/{id}/preview")
        public void preview() {}
    }

    @RepositoryEventHandler
    public static class Patched {
        @HandleBeforeSave
        @Authorize("update")
        public void beforeSave(Entry entry) {}

        @HandleAfterSave
        @Authorize("update")
        public void afterSave(Entry entry) {}

        @HandleBeforeCreate
        @Authorize("update")
        public void beforeCreate(Entry entry) {}

        @HandleBeforeLinkSave
        @Authorize(value = "update", arg = "entry")
        public void beforeLinkSave(Entry entry, Object linked) {}

        @HandleBeforeLinkDelete
        @Authorize(value = "update", arg = "entry")
        public void beforeLinkDelete(Entry entry, Object linked) {}

        @HandleBeforeSave
        @Authorize(value = "update", model = Entry.class, id = "entry")
        public void byId(Entry entry) {}
    }

    public static class Listener extends AbstractRepositoryEventListener<Entry> {
        @Override
        @Authorize("update")
        protected void onBeforeSave(Entry entry) {}

        @Override
        @Authorize("delete")
        protected void onBeforeDelete(Entry entry) {}
    }

    @RepositoryEventHandler
    public static class Unpatched {
        @HandleBeforeSave
        @HandleBeforeCreate
        @Authorize(value = "create", model = Entry.class)
        public void aboutTheClass(Entry entry) {}

        @HandleBeforeDelete
        @Authorize("delete")
        public void beforeDelete(Entry entry) {}

        @Authorize("update")
        public void noHandler(Entry entry) {}
    }
}
