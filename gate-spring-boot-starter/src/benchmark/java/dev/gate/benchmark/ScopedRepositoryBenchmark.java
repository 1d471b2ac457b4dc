package dev.gate.benchmark;

import dev.gate.Condition;
import dev.gate.spring.GateCustomizer;
import dev.gate.spring.Policy;
import dev.gate.spring.jpa.Scoped;
import dev.gate.spring.jpa.Subqueries;
import dev.gate.spring.support.Database;
import dev.gate.spring.support.SignIn;
import dev.gate.spring.support.TestApp;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.ComponentScan.Filter;
import org.springframework.context.annotation.FilterType;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Primary;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.Sort;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Query;
import org.springframework.data.jpa.repository.config.EnableJpaRepositories;
import org.springframework.orm.jpa.persistenceunit.PersistenceManagedTypes;

/**
 * Derived queries of a scoped repository against the same with the tenant in their name. There are 1,000 tenants of 1,000
 * tickets, and each call is for the next tenant. Every answer is verified.
 */
public final class ScopedRepositoryBenchmark {

    private static final int TENANTS = 1_000;
    private static final int TICKETS = 1_000_000;
    private static final Pageable FIRST = PageRequest.of(0, 20, Sort.by("id").descending());

    private ScopedRepositoryBenchmark() {}

    public static void main(String[] arguments) {
        try (Database database = Database.Kind.POSTGRES.create();
                TestApp app = TestApp.of(Desk.class)
                        .withJpa()
                        .withoutWeb()
                        .properties(database.properties())
                        .start()) {
            database.jdbc().execute("""
                    create table ticket as
                    select x::bigint as id, (x %% %d)::bigint as org_id, (x / %d %% 2) as status, 'Ticket ' || x as title
                    from generate_series(0, %d) x;
                    alter table ticket add primary key (id);
                    create index on ticket (org_id, status, id);
                    create table seat as select x::bigint as id, x::bigint as org_id from generate_series(0, %d) x;
                    alter table seat add primary key (id)""".formatted(TENANTS, TENANTS, TICKETS - 1, TENANTS - 1));
            database.jdbc().execute("vacuum analyze");
            Tickets scoped = app.bean(Tickets.class);
            PlainTickets plain = app.bean(PlainTickets.class);
            compare(
                    "A scoped derived query of 20 rows against one by hand",
                    org -> verify(org, scoped.findTop20ByStatusOrderByIdDesc(1)),
                    org -> verify(org, plain.findTop20ByOrgIdAndStatusOrderByIdDesc(org, 1)));
            compare(
                    "A scoped page of 20 rows with its total against one by hand",
                    org -> verify(org, scoped.findByStatus(1, FIRST)),
                    org -> verify(org, plain.findByOrgIdAndStatus(org, 1, FIRST)));
            compare(
                    "The page where the rule also has a subquery",
                    org -> verify(org, scoped.findSeatedByStatus(1, FIRST)),
                    org -> verify(org, plain.findSeated(org, 1, FIRST)));
        }
    }

    private static void compare(String title, LongConsumer scoped, LongConsumer plain) {
        Turns.compare(title, 20_000, 10_001, round -> call(scoped, round), round -> call(plain, round));
    }

    private static void call(LongConsumer query, int round) {
        long org = round % TENANTS;
        SignIn.as(new Agent(org));
        query.accept(org);
    }

    private static void verify(long org, Page<Ticket> page) {
        verify(org, page.getContent());
        if (page.getTotalElements() != TICKETS / TENANTS / 2) {
            throw new AssertionError("Wrong total: " + page.getTotalElements());
        }
    }

    private static void verify(long org, List<Ticket> tickets) {
        List<Long> ids = tickets.stream().map(ticket -> ticket.id).toList();
        if (!ids.equals(LongStream.iterate(TICKETS - TENANTS + org, id -> id - 2 * TENANTS)
                .limit(20)
                .boxed()
                .toList())) {
            throw new AssertionError("Wrong answer for " + org + ": " + ids);
        }
    }

    record Agent(long org) {}

    @Import(TicketPolicy.class)
    @EnableJpaRepositories(
            considerNestedRepositories = true,
            includeFilters = @Filter(type = FilterType.REGEX, pattern = ".*Tickets"))
    static class Desk {
        @Bean
        static PersistenceManagedTypes entities() {
            return PersistenceManagedTypes.of(Ticket.class.getName(), Seat.class.getName());
        }

        @Bean
        GateCustomizer tenants() {
            return gate -> gate.restrict(
                    Ticket.class,
                    check -> check.user(Agent.class)
                            .map(agent -> Condition.where(Ticket::getOrgId).is(agent.org()))
                            .orElse(null));
        }
    }

    @Policy(Ticket.class)
    record TicketPolicy(Subqueries subqueries) {
        public Condition<Ticket> work(Agent agent) {
            return Condition.where(Ticket::getOrgId)
                    .in(subqueries.select(
                            Seat.class,
                            Seat::getOrgId,
                            Condition.where(Seat::getId).is(agent.org())));
        }

        public boolean view(Agent agent) {
            return true;
        }
    }

    @Scoped
    @Primary
    interface Tickets extends JpaRepository<Ticket, Long> {
        List<Ticket> findTop20ByStatusOrderByIdDesc(int status);

        Page<Ticket> findByStatus(int status, Pageable page);

        @Scoped("work")
        Page<Ticket> findSeatedByStatus(int status, Pageable page);
    }

    interface PlainTickets extends JpaRepository<Ticket, Long> {
        List<Ticket> findTop20ByOrgIdAndStatusOrderByIdDesc(long org, int status);

        Page<Ticket> findByOrgIdAndStatus(long org, int status, Pageable page);

        @Query("select t from Ticket t where t.orgId = :org and t.status = :status "
                + "and t.orgId in (select s.orgId from Seat s where s.id = :org)")
        Page<Ticket> findSeated(long org, int status, Pageable page);
    }

    @Entity(name = "Seat")
    static class Seat {
        @Id
        long id;

        long orgId;

        public long getId() {
            return id;
        }

        public long getOrgId() {
            return orgId;
        }
    }

    @Entity(name = "Ticket")
    static class Ticket {
        @Id
        long id;

        long orgId;
        int status;
        String title;

        public long getOrgId() {
            return orgId;
        }
    }
}
