package dev.gate.spring.internal.datarest;

import dev.gate.spring.Policy;
import dev.gate.spring.fixture.Logins;
import dev.gate.spring.fixture.Member;
import dev.gate.spring.support.TestApp;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToMany;
import java.util.ArrayList;
import java.util.List;
import org.springframework.boot.autoconfigure.AutoConfigurationPackage;
import org.springframework.context.EnvironmentAware;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.ComponentScan.Filter;
import org.springframework.context.annotation.FilterType;
import org.springframework.core.env.Environment;
import org.springframework.core.type.classreading.MetadataReader;
import org.springframework.core.type.classreading.MetadataReaderFactory;
import org.springframework.core.type.filter.TypeFilter;
import org.springframework.data.jpa.repository.config.EnableJpaRepositories;
import org.springframework.data.repository.CrudRepository;
import org.springframework.data.rest.webmvc.config.RepositoryRestConfigurer;
import org.springframework.data.rest.webmvc.config.RepositoryRestMvcConfiguration;

/** Entries with tags, on a real database. Each test brings the repository of its entries. */
@AutoConfigurationPackage
@EnableJpaRepositories(
        considerNestedRepositories = true,
        includeFilters = @Filter(type = FilterType.CUSTOM, classes = Blog.Chosen.class))
public class Blog {

    static TestApp.Builder with(Class<?> entries, Class<?>... sources) {
        List<Class<?>> all = new ArrayList<>(List.of(sources));
        all.add(RepositoryRestMvcConfiguration.class);
        all.add(UnderApi.class);
        return withoutDataRest(entries, all.toArray(Class<?>[]::new));
    }

    static TestApp.Builder withoutDataRest(Class<?> entries, Class<?>... sources) {
        List<Class<?>> all = new ArrayList<>(List.of(sources));
        all.addAll(List.of(Blog.class, Logins.class, EntryPolicy.class));
        return TestApp.of(all.toArray(Class<?>[]::new)).withJpa().properties("blog.entries=" + entries.getName());
    }

    /** Finds the repositories of this package that the test has named. */
    static class Chosen implements TypeFilter, EnvironmentAware {
        private String name = "";

        @Override
        public void setEnvironment(Environment environment) {
            name = environment.getRequiredProperty("blog.entries");
        }

        @Override
        public boolean match(MetadataReader type, MetadataReaderFactory factory) {
            return List.of(name, Tags.class.getName())
                    .contains(type.getClassMetadata().getClassName());
        }
    }

    static class UnderApi {
        @Bean
        RepositoryRestConfigurer basePath() {
            return RepositoryRestConfigurer.withConfig(config -> config.setBasePath("/api"));
        }
    }

    @Entity(name = "Entry")
    public static class Entry {
        @Id
        public Long id;

        public String author;
        public String title;

        @ManyToMany
        public List<Tag> tags = new ArrayList<>();
    }

    @Entity(name = "Tag")
    public static class Tag {
        @Id
        public Long id;
    }

    public interface Tags extends CrudRepository<Tag, Long> {}

    @Policy(Entry.class)
    static class EntryPolicy {
        public boolean viewAny(Member member) {
            return true;
        }

        public boolean create(Member member) {
            return true;
        }

        public boolean update(Member member, Entry entry) {
            return member.name().equals(entry.author);
        }

        public boolean delete(Member member, Entry entry) {
            return member.name().equals(entry.author);
        }
    }
}
