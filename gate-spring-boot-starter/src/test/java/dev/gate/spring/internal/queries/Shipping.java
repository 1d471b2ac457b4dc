package dev.gate.spring.internal.queries;

import jakarta.persistence.Column;
import jakarta.persistence.ConstraintMode;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.ForeignKey;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapsId;
import jakarta.persistence.OneToOne;
import jakarta.persistence.SecondaryTable;
import java.io.Serializable;
import java.util.HashSet;
import java.util.Set;
import org.hibernate.annotations.Formula;
import org.hibernate.annotations.NotFound;
import org.hibernate.annotations.NotFoundAction;
import org.hibernate.annotations.SQLJoinTableRestriction;
import org.hibernate.annotations.SQLRestriction;
import org.hibernate.annotations.SoftDelete;

/** Relations whose foreign key does not tell the whole story, and keys of several columns. */
final class Shipping {

    private Shipping() {}

    @Embeddable
    public record Berth(int dock, int place) implements Serializable {}

    public record Leg(long parcel, int step) implements Serializable {}

    @Entity(name = "Ship")
    public static class Ship {
        @EmbeddedId
        Berth berth;

        public Berth getBerth() {
            return berth;
        }
    }

    @Entity(name = "Stop")
    @IdClass(Leg.class)
    public static class Stop {
        @Id
        long parcel;

        @Id
        int step;

        public long getParcel() {
            return parcel;
        }

        public int getStep() {
            return step;
        }
    }

    @Entity(name = "Depot")
    public static class Depot {
        @Id
        Long id;

        @Column(unique = true)
        Long serial;

        public Long getId() {
            return id;
        }

        public Long getSerial() {
            return serial;
        }
    }

    /** A parcel refers to it by two columns that are not its id. */
    @Entity(name = "Van")
    public static class Van implements Serializable {
        private static final long serialVersionUID = 1L;

        @Id
        Long id;

        Integer fleet;
        Integer plate;
    }

    /** A part of its id is a relation. */
    @Entity(name = "Bay")
    public static class Bay implements Serializable {
        private static final long serialVersionUID = 1L;

        @Id
        @ManyToOne
        Ship ship;

        @Id
        int deck;
    }

    @Entity(name = "Courier")
    @SoftDelete
    public static class Courier {
        @Id
        Long id;

        public Long getId() {
            return id;
        }
    }

    @Entity(name = "Label")
    @SQLRestriction("id > 1")
    public static class Label {
        @Id
        Long id;

        public Long getId() {
            return id;
        }
    }

    @Entity(name = "Receipt")
    public static class Receipt {
        @Id
        Long id;

        @MapsId
        @OneToOne
        Parcel parcel;

        public Long getId() {
            return id;
        }

        public Parcel getParcel() {
            return parcel;
        }
    }

    @Entity(name = "Freight")
    @Inheritance(strategy = InheritanceType.JOINED)
    public static class Freight {
        @Id
        Long id;

        Integer kilos;

        public Long getId() {
            return id;
        }

        public Integer getKilos() {
            return kilos;
        }
    }

    @Entity(name = "Parcel")
    @SecondaryTable(name = "customs")
    public static class Parcel extends Freight {
        @Column(table = "customs", nullable = false)
        Integer duty;

        Integer boxes;

        @Formula("boxes * 2")
        Integer straps;

        @ManyToOne
        Ship ship;

        @ManyToOne
        Stop stop;

        @ManyToOne
        @JoinColumn(referencedColumnName = "serial")
        Depot origin;

        @ManyToOne
        @NotFound(action = NotFoundAction.IGNORE)
        @JoinColumn(foreignKey = @ForeignKey(ConstraintMode.NO_CONSTRAINT))
        Depot target;

        @ManyToOne(fetch = FetchType.LAZY)
        @JoinTable(name = "detours")
        Depot detour;

        @ManyToOne
        @JoinColumn(name = "fleet", referencedColumnName = "fleet")
        @JoinColumn(name = "plate", referencedColumnName = "plate")
        Van van;

        @ManyToOne
        Bay bay;

        @ManyToOne
        Courier courier;

        @ManyToOne(fetch = FetchType.LAZY)
        Label seal;

        @ManyToOne
        Label sticker;

        @ManyToOne(fetch = FetchType.LAZY)
        @NotFound(action = NotFoundAction.IGNORE)
        Label stamp;

        @ManyToMany
        @JoinTable(name = "visits", inverseJoinColumns = @JoinColumn(name = "depot"))
        @SQLJoinTableRestriction("depot > 1")
        Set<Depot> visits = new HashSet<>();

        @OneToOne(mappedBy = "parcel")
        Receipt receipt;

        @ManyToMany
        @JoinTable(name = "labels")
        Set<Label> labels = new HashSet<>();

        @ManyToMany
        @JoinTable(name = "carriers")
        Set<Courier> carriers = new HashSet<>();

        public Integer getDuty() {
            return duty;
        }

        public Integer getBoxes() {
            return boxes;
        }

        public Integer getStraps() {
            return straps;
        }

        public Ship getShip() {
            return ship;
        }

        public Stop getStop() {
            return stop;
        }

        public Depot getOrigin() {
            return origin;
        }

        public Depot getTarget() {
            return target;
        }

        public Depot getDetour() {
            return detour;
        }

        public Van getVan() {
            return van;
        }

        public Bay getBay() {
            return bay;
        }

        public Courier getCourier() {
            return courier;
        }

        public Receipt getReceipt() {
            return receipt;
        }

        public Label getSeal() {
            return seal;
        }

        public Label getSticker() {
            return sticker;
        }

        public Label getStamp() {
            return stamp;
        }

        public Set<Depot> getVisits() {
            return visits;
        }

        public Set<Label> getLabels() {
            return labels;
        }

        public Set<Courier> getCarriers() {
            return carriers;
        }
    }
}
