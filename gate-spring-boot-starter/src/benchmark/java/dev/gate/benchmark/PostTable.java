package dev.gate.benchmark;

import com.zaxxer.hikari.HikariDataSource;
import dev.gate.spring.support.Database;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import java.util.List;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.springframework.data.jpa.repository.support.SimpleJpaRepository;
import org.springframework.orm.jpa.LocalContainerEntityManagerFactoryBean;
import org.springframework.orm.jpa.persistenceunit.PersistenceManagedTypes;
import org.springframework.orm.jpa.vendor.HibernateJpaVendorAdapter;

/** Posts in a PostgreSQL database of their own: ten tenants, a third published, and 1,000 by each author. */
final class PostTable implements AutoCloseable {

    private final int size;
    private final Database database = Database.Kind.POSTGRES.create();
    private final HikariDataSource pool = new HikariDataSource();
    private final EntityManagerFactory entities;

    PostTable(int size) {
        this.size = size;
        List.of(
                        "create table author as select generate_series(0, %d)::bigint id".formatted(authors() - 1),
                        """
                        create table post as select id, id %% 10 tenant, id %% 3 = 0 published,
                            id / 10 %% %d author_id, 'Post ' || id title
                        from generate_series(1::bigint, %d) id""".formatted(authors(), size),
                        "alter table post add primary key (id)",
                        "create index on post (tenant)",
                        "create index on post (author_id)",
                        "vacuum analyze post")
                .forEach(database.jdbc()::execute);
        pool.setJdbcUrl(database.url());
        pool.setMaximumPoolSize(1);
        var unit = new LocalContainerEntityManagerFactoryBean();
        unit.setDataSource(pool);
        unit.setManagedTypes(PersistenceManagedTypes.of(Post.class.getName(), Author.class.getName()));
        unit.setJpaVendorAdapter(new HibernateJpaVendorAdapter());
        unit.afterPropertiesSet();
        entities = unit.getObject();
    }

    /** The right answer, newest first, by arithmetic alone. */
    List<Long> idsOf(long tenant, long author, boolean orPublished) {
        return LongStream.iterate(size, id -> id > 0, id -> id - 1)
                .filter(id -> id % 10 == tenant && (id / 10 % authors() == author || (orPublished && id % 3 == 0)))
                .boxed()
                .toList();
    }

    /** In a persistence context of its own, as in a request. */
    <R> R read(Function<SimpleJpaRepository<Post, Long>, R> work) {
        try (EntityManager manager = entities.createEntityManager()) {
            return work.apply(new SimpleJpaRepository<>(Post.class, manager));
        }
    }

    private int authors() {
        return size / 1_000;
    }

    @Override
    public void close() {
        entities.close();
        pool.close();
        database.close();
    }

    @Entity(name = "Author")
    public static class Author {
        @Id
        Long id;

        public Long getId() {
            return id;
        }
    }

    @Entity(name = "Post")
    public static class Post {
        @Id
        long id;

        long tenant;
        boolean published;
        String title;

        @ManyToOne(fetch = FetchType.LAZY)
        Author author;

        public long getTenant() {
            return tenant;
        }

        public boolean isPublished() {
            return published;
        }

        public Author getAuthor() {
            return author;
        }
    }
}
