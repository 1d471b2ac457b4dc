package dev.gate.spring.internal.queries;

import static dev.gate.Condition.where;
import static dev.gate.Condition.whereAny;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.gate.Condition;
import dev.gate.spring.internal.queries.Shipping.Bay;
import dev.gate.spring.internal.queries.Shipping.Berth;
import dev.gate.spring.internal.queries.Shipping.Courier;
import dev.gate.spring.internal.queries.Shipping.Depot;
import dev.gate.spring.internal.queries.Shipping.Label;
import dev.gate.spring.internal.queries.Shipping.Parcel;
import dev.gate.spring.internal.queries.Shipping.Receipt;
import dev.gate.spring.internal.queries.Shipping.Ship;
import dev.gate.spring.internal.queries.Shipping.Stop;
import dev.gate.spring.internal.queries.Shipping.Van;
import dev.gate.spring.jpa.GateSpecifications;
import dev.gate.spring.support.Database;
import jakarta.persistence.EntityManager;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.data.jpa.domain.Specification;
import org.springframework.data.jpa.repository.support.SimpleJpaRepository;

class UnusualMappingsTest {

    private static Store store;

    /** Parcels 1 and 2 have everything, but what 1 refers to is gone or hidden. Parcel 3 has nothing. */
    @BeforeAll
    static void fill() {
        store = new Store(Database.Kind.H2, Shipping.class, manager -> {
            persistParcel(manager, 1);
            persistParcel(manager, 2);
            Parcel bare = new Parcel();
            bare.id = 3L;
            manager.persist(bare);
            manager.flush();
            Stream.of(
                            "update Parcel set target_id = 99, bay_ship_place = null where id = 1",
                            "update Courier set deleted = true where id = 1")
                    .forEach(sql -> manager.createNativeQuery(sql).executeUpdate());
        });
    }

    @AfterAll
    static void drop() {
        store.close();
    }

    static Stream<Condition<Parcel>> conditions() {
        return Stream.of(
                Condition.<Parcel, Integer>where(Parcel::getKilos).is(1),
                where(Parcel::getDuty).is(1),
                where(Parcel::getStraps).is(2),
                where(Parcel::getShip).isNull(),
                where(Parcel::getShip).then(Ship::getBerth).then(Berth::dock).is(1),
                where(Parcel::getStop).isNull(),
                where(Parcel::getStop).then(Stop::getStep).is(1),
                where(Parcel::getOrigin).isNull(),
                where(Parcel::getOrigin).then(Depot::getId).is(1L),
                where(Parcel::getOrigin).then(Depot::getSerial).is(1L),
                where(Parcel::getTarget).isNull(),
                where(Parcel::getTarget).then(Depot::getId).atLeast(1L),
                where(Parcel::getDetour).isNull(),
                where(Parcel::getDetour).then(Depot::getId).is(1L),
                where(Parcel::getDetour).then(Depot::getSerial).is(1L),
                where(Parcel::getVan).isNull(),
                where(Parcel::getBay).isNull(),
                where(Parcel::getCourier).isNull(),
                where(Parcel::getCourier).then(Courier::getId).atLeast(1L),
                where(Parcel::getSeal).isNull(),
                where(Parcel::getSeal).then(Label::getId).is(1L),
                where(Parcel::getReceipt)
                        .then(Receipt::getParcel)
                        .then(Parcel::getSeal)
                        .then(Label::getId)
                        .is(1L),
                where(Parcel::getSticker).isNull(),
                where(Parcel::getSticker).then(Label::getId).atLeast(0L),
                where(Parcel::getStamp).isNull(),
                where(Parcel::getStamp).then(Label::getId).atLeast(1L),
                where(Parcel::getReceipt).isNull(),
                where(Parcel::getReceipt).then(Receipt::getId).atLeast(2L),
                whereAny(Parcel::getLabels, Condition.always()),
                whereAny(Parcel::getLabels, where(Label::getId).atLeast(1L)),
                where(Parcel::getReceipt).then(Receipt::getParcel).thenAny(Parcel::getLabels, Condition.always()),
                where(Parcel::getReceipt)
                        .then(Receipt::getParcel)
                        .then(Parcel::getCourier)
                        .isNull(),
                where(Parcel::getReceipt)
                        .then(Receipt::getParcel)
                        .then(Parcel::getTarget)
                        .isNull());
    }

    @Test
    void collectionWithSoftDeletedElementsIsRefused() {
        try (EntityManager manager = store.entities.createEntityManager()) {
            var parcels = new SimpleJpaRepository<Parcel, Long>(Parcel.class, manager);
            Condition<Parcel> carried =
                    whereAny(Parcel::getCarriers, where(Courier::getId).is(1L));

            assertThatIllegalArgumentException()
                    .isThrownBy(() -> parcels.findAll(GateSpecifications.<Parcel>of(carried)))
                    .withMessageContainingAll("Parcel.carriers", "@SoftDelete");
        }
    }

    @Test
    void collectionWithHiddenLinksIsRefused() {
        try (EntityManager manager = store.entities.createEntityManager()) {
            var parcels = new SimpleJpaRepository<Parcel, Long>(Parcel.class, manager);
            Condition<Parcel> visited =
                    whereAny(Parcel::getVisits, where(Depot::getId).is(1L));

            assertThatIllegalArgumentException()
                    .isThrownBy(() -> parcels.findAll(GateSpecifications.<Parcel>of(visited)))
                    .withMessageContainingAll("Parcel.visits", "@SQLJoinTableRestriction");
        }
    }

    @ParameterizedTest
    @MethodSource("conditions")
    void listAndItsComplementEqualTheChecks(Condition<Parcel> condition) {
        try (EntityManager manager = store.entities.createEntityManager()) {
            var parcels = new SimpleJpaRepository<Parcel, Long>(Parcel.class, manager);
            List<Parcel> all = parcels.findAll();
            Specification<Parcel> specification = GateSpecifications.of(condition);

            assertThat(parcels.findAll(specification))
                    .as("%s", condition)
                    .isNotEmpty()
                    .containsExactlyInAnyOrderElementsOf(
                            all.stream().filter(condition::test).toList());
            assertThat(parcels.findAll(Specification.not(specification)))
                    .as("not %s", condition)
                    .isNotEmpty()
                    .containsExactlyInAnyOrderElementsOf(
                            all.stream().filter(condition.negate()::test).toList());
        }
    }

    private static void persistParcel(EntityManager manager, int number) {
        long id = number;
        Parcel parcel = new Parcel();
        parcel.id = id;
        parcel.kilos = parcel.duty = parcel.boxes = number;
        parcel.ship = new Ship();
        parcel.ship.berth = new Berth(number, 5);
        parcel.stop = new Stop();
        parcel.stop.parcel = id;
        parcel.stop.step = number;
        parcel.origin = parcel.target = parcel.detour = new Depot();
        parcel.origin.id = id;
        parcel.origin.serial = 3 - id;
        parcel.van = new Van();
        parcel.van.id = id;
        parcel.van.fleet = parcel.van.plate = number;
        parcel.bay = new Bay();
        parcel.bay.ship = parcel.ship;
        parcel.courier = new Courier();
        parcel.courier.id = id;
        parcel.carriers.add(parcel.courier);
        Label label = new Label();
        label.id = id;
        parcel.labels.add(label);
        parcel.stamp = label;
        parcel.seal = label;
        // A row of its own, since Hibernate 6 would reuse the seal's lazy reference.
        parcel.sticker = new Label();
        parcel.sticker.id = number == 1 ? 0L : 3L;
        Receipt receipt = new Receipt();
        receipt.parcel = parcel;
        Stream.of(
                        parcel.ship,
                        parcel.stop,
                        parcel.origin,
                        parcel.van,
                        parcel.bay,
                        parcel.courier,
                        label,
                        parcel.sticker,
                        parcel,
                        receipt)
                .forEach(manager::persist);
    }
}
