package dev.gate.spring.internal.aot.shop;

import dev.gate.Condition;
import dev.gate.spring.Ability;
import dev.gate.spring.Authorize;
import dev.gate.spring.Policy;
import org.springframework.boot.autoconfigure.AutoConfigurationPackage;
import org.springframework.context.annotation.Import;

/** An application with one of everything that Gate reaches by reflection. */
@AutoConfigurationPackage
@Import({Shop.OrderPolicy.class, Shop.Refunds.class, Shop.Till.class, Shop.Bystander.class})
public class Shop {

    public record Customer(long id) {}

    public record Clerk(long id, String username) {}

    public record Shelf() {}

    public record Receipt() {}

    public static class Owned {
        public long getCustomerId() {
            return 1;
        }
    }

    public static class Order extends Owned {}

    public static class BasePolicy {
        public boolean create(Customer customer) {
            return true;
        }
    }

    @Policy
    public static class OrderPolicy extends BasePolicy {
        public Condition<Order> view(Customer customer) {
            return Conditions.of(customer);
        }
    }

    /** No bean. */
    static class Conditions {
        static Condition<Order> of(Customer customer) {
            return Condition.where(Order::getCustomerId).is(customer.id());
        }
    }

    public static class Refunds {
        @Ability("refund")
        public boolean refund(Clerk clerk, Receipt receipt) {
            return true;
        }
    }

    public interface Selling {
        @Authorize("view")
        void sell(Order order);
    }

    public static class Till implements Selling {
        @Override
        public void sell(Order order) {}
    }

    public static class Bystander {
        public Runnable watch() {
            return () -> {};
        }
    }
}
