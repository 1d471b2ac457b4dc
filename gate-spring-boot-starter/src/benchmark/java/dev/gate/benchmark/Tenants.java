package dev.gate.benchmark;

import dev.gate.Condition;
import dev.gate.Decision;
import dev.gate.GateBuilder;
import dev.gate.spring.GateCustomizer;
import dev.gate.spring.Policy;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.List;
import java.util.Map;
import org.springframework.stereotype.Component;

/** The rules of the typical check: a tenant restriction, a before hook, a policy's {@code before}, and the rule. */
public final class Tenants {

    // Java keeps boxes for small numbers only, so these cost what real ids do.
    static final Member ALICE = new Member(1_001, 5_001, false, false);
    static final Ticket OWN = new Ticket(42, 5_001, 1_001);

    /** Who may update Alice's ticket. Every contender must give these answers, for which it needs all four rules. */
    static final Map<Member, Boolean> ANSWERS = Map.of(
            ALICE,
            true,
            new Member(1_002, 5_001, false, false),
            false,
            new Member(1_002, 5_001, true, false),
            true,
            new Member(1_001, 5_001, false, true),
            false,
            new Member(1_001, 5_002, true, false),
            false);

    static final List<Class<?>> BEANS = List.of(TicketPolicy.class, Hooks.class, SimpleMeterRegistry.class);

    private Tenants() {}

    /** With getters, which every peer can read. */
    public static final class Member {

        private final long id;
        private final long tenantId;
        private final boolean admin;
        private final boolean suspended;

        Member(long id, long tenantId, boolean admin, boolean suspended) {
            this.id = id;
            this.tenantId = tenantId;
            this.admin = admin;
            this.suspended = suspended;
        }

        public long getId() {
            return id;
        }

        public long getTenantId() {
            return tenantId;
        }

        public boolean isAdmin() {
            return admin;
        }

        public boolean isSuspended() {
            return suspended;
        }
    }

    public interface TenantOwned {

        long getTenantId();
    }

    public static final class Ticket implements TenantOwned {

        private final long id;
        private final long tenantId;
        private final long authorId;

        Ticket(long id, long tenantId, long authorId) {
            this.id = id;
            this.tenantId = tenantId;
            this.authorId = authorId;
        }

        public long getId() {
            return id;
        }

        @Override
        public long getTenantId() {
            return tenantId;
        }

        public long getAuthorId() {
            return authorId;
        }
    }

    @Policy(Ticket.class)
    public static class TicketPolicy {

        public Decision before(Member user, String ability) {
            return user.isSuspended() ? Decision.deny() : null;
        }

        public boolean update(Member user, Ticket ticket) {
            return ticket.getAuthorId() == user.getId();
        }
    }

    static class Hooks implements GateCustomizer {

        @Override
        public void customize(GateBuilder gate) {
            gate.restrict(
                            TenantOwned.class,
                            check -> check.user() instanceof Member user
                                    ? Condition.where(TenantOwned::getTenantId).is(user.getTenantId())
                                    : Condition.never())
                    .before(Member.class, (user, check) -> user.isAdmin() ? Decision.allow() : null);
        }
    }

    /** The same logic and the same counter, with no gate. */
    @Component("tickets")
    public static class ByHand {

        private final MeterRegistry meters = new SimpleMeterRegistry();
        private final Counter allowed = meters.counter("checks", "outcome", "allowed");
        private final Counter denied = meters.counter("checks", "outcome", "denied");

        public boolean update(Member user, Ticket ticket) {
            boolean allows = ticket.getTenantId() == user.getTenantId()
                    && (user.isAdmin() || (!user.isSuspended() && ticket.getAuthorId() == user.getId()));
            (allows ? allowed : denied).increment();
            return allows;
        }
    }
}
