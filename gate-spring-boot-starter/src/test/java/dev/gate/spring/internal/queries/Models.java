package dev.gate.spring.internal.queries;

import jakarta.persistence.AttributeConverter;
import jakarta.persistence.CollectionTable;
import jakarta.persistence.Column;
import jakarta.persistence.ConstraintMode;
import jakarta.persistence.Convert;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.FetchType;
import jakarta.persistence.ForeignKey;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinColumns;
import jakarta.persistence.JoinTable;
import jakarta.persistence.Lob;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import java.io.Serializable;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Date;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.hibernate.annotations.Type;
import org.hibernate.type.SqlTypes;
import org.hibernate.type.YesNoConverter;
import org.hibernate.usertype.UserTypeSupport;

/** Entities with one attribute for each way to map one. No constraint keeps an article from being deleted. */
final class Models {

    private Models() {}

    /** Declared against the order of the alphabet. */
    enum Stage {
        WRITING,
        REVIEW,
        LIVE,
        ARCHIVED
    }

    interface Tenanted {
        String getTenant();
    }

    record Code(String text) {}

    @MappedSuperclass
    public abstract static class Keyed<K> {
        @Id
        K id;

        public K getId() {
            return id;
        }
    }

    @Entity(name = "Team")
    public static class Team extends Keyed<UUID> {
        String name;

        public String getName() {
            return name;
        }
    }

    @Entity(name = "Person")
    public static class Person extends Keyed<Long> {
        String name;

        boolean active;

        @ManyToOne(fetch = FetchType.LAZY)
        Team team;

        @ManyToOne(fetch = FetchType.LAZY)
        Person boss;

        @OneToMany(mappedBy = "boss")
        List<Person> reports = new ArrayList<>();

        public String getName() {
            return name;
        }

        public boolean isActive() {
            return active;
        }

        public Team getTeam() {
            return team;
        }

        public Person getBoss() {
            return boss;
        }

        public List<Person> getReports() {
            return reports;
        }
    }

    @Entity(name = "Cover")
    public static class Cover extends Keyed<Long> {
        @OneToOne(fetch = FetchType.LAZY)
        @JoinColumn(foreignKey = @ForeignKey(ConstraintMode.NO_CONSTRAINT))
        Article article;

        Integer width;

        public Article getArticle() {
            return article;
        }

        public Integer getWidth() {
            return width;
        }
    }

    @Entity(name = "Remark")
    public static class Remark extends Keyed<Long> {
        @ManyToOne(fetch = FetchType.LAZY)
        @JoinColumn(foreignKey = @ForeignKey(ConstraintMode.NO_CONSTRAINT))
        Article article;

        @ManyToOne(fetch = FetchType.LAZY)
        Person writer;

        Integer stars;

        public Article getArticle() {
            return article;
        }

        public Person getWriter() {
            return writer;
        }

        public Integer getStars() {
            return stars;
        }
    }

    @Embeddable
    public record Slot(Integer site, Integer slot) implements Serializable {}

    public record RackKey(Integer site, Integer slot) implements Serializable {}

    @Entity(name = "Shelf")
    public static class Shelf {
        @EmbeddedId
        Slot id;

        Integer height;

        public Slot getId() {
            return id;
        }

        public Integer getHeight() {
            return height;
        }
    }

    @Entity(name = "Rack")
    @IdClass(RackKey.class)
    public static class Rack {
        @Id
        Integer site;

        @Id
        Integer slot;

        public Integer getSite() {
            return site;
        }

        public Integer getSlot() {
            return slot;
        }
    }

    /** Holds nothing but a relation whose key has two columns. */
    @Embeddable
    public static class Archive {
        @ManyToOne(fetch = FetchType.LAZY)
        @JoinColumns(
                foreignKey = @ForeignKey(ConstraintMode.NO_CONSTRAINT),
                value = {
                    @JoinColumn(name = "site", referencedColumnName = "site", insertable = false, updatable = false),
                    @JoinColumn(
                            name = "archiveNumber",
                            referencedColumnName = "slot",
                            insertable = false,
                            updatable = false)
                })
        Shelf shelf;

        public Shelf getShelf() {
            return shelf;
        }
    }

    @Embeddable
    public static class Place {
        String city;

        Integer zip;

        @ManyToOne(fetch = FetchType.LAZY)
        Person host;

        public String getCity() {
            return city;
        }

        public Integer getZip() {
            return zip;
        }

        public Person getHost() {
            return host;
        }
    }

    @Embeddable
    public record Link(String url, Integer clicks) {}

    @Entity(name = "Article")
    public static class Article extends Keyed<Long> implements Tenanted {
        String tenant;

        String title;

        @Column(columnDefinition = "char(4)")
        String padded;

        Character grade;

        boolean published;

        Boolean pinned;

        @Convert(converter = YesNoConverter.class)
        Boolean paid;

        Integer score;

        @Column(precision = 10, scale = 2)
        BigDecimal price;

        Double weight;

        @Enumerated(EnumType.STRING)
        Stage stage;

        Stage ordinal;

        UUID token;

        LocalDate due;

        LocalTime opens;

        Instant created;

        LocalDateTime edited;

        OffsetDateTime sent;

        Date legacy;

        @Convert(converter = Reversed.class)
        Code code;

        @Embedded
        Place place;

        @ManyToOne(fetch = FetchType.LAZY)
        Person author;

        @ManyToOne(fetch = FetchType.LAZY)
        @JoinColumn(foreignKey = @ForeignKey(ConstraintMode.NO_CONSTRAINT))
        Article parent;

        /** Shared by the keys of the shelf, the rack and the archive, as a tenant's column is. */
        Integer site;

        Integer shelfNumber;

        Integer rackNumber;

        Integer archiveNumber;

        @ManyToOne(fetch = FetchType.LAZY)
        @JoinColumns(
                foreignKey = @ForeignKey(ConstraintMode.NO_CONSTRAINT),
                value = {
                    @JoinColumn(name = "site", referencedColumnName = "site", insertable = false, updatable = false),
                    @JoinColumn(
                            name = "shelfNumber",
                            referencedColumnName = "slot",
                            insertable = false,
                            updatable = false)
                })
        Shelf shelf;

        @ManyToOne
        @JoinColumns(
                foreignKey = @ForeignKey(ConstraintMode.NO_CONSTRAINT),
                value = {
                    @JoinColumn(name = "site", referencedColumnName = "site", insertable = false, updatable = false),
                    @JoinColumn(
                            name = "rackNumber",
                            referencedColumnName = "slot",
                            insertable = false,
                            updatable = false)
                })
        Rack rack;

        @Embedded
        Archive archive;

        @OneToOne(mappedBy = "article")
        Cover cover;

        @OneToMany(mappedBy = "article")
        List<Remark> remarks = new ArrayList<>();

        @ManyToMany
        @JoinTable(name = "reviewers")
        Set<Person> reviewers = new HashSet<>();

        @ElementCollection
        @CollectionTable(name = "links")
        List<Link> links = new ArrayList<>();

        @ElementCollection
        @CollectionTable(name = "tags")
        Set<String> tags = new HashSet<>();

        @Override
        public String getTenant() {
            return tenant;
        }

        public String getTitle() {
            return title;
        }

        public String getPadded() {
            return padded;
        }

        public Character getGrade() {
            return grade;
        }

        public boolean isPublished() {
            return published;
        }

        public Boolean getPinned() {
            return pinned;
        }

        public Boolean getPaid() {
            return paid;
        }

        public Integer getScore() {
            return score;
        }

        public BigDecimal getPrice() {
            return price;
        }

        public Double getWeight() {
            return weight;
        }

        public Stage getStage() {
            return stage;
        }

        public Stage getOrdinal() {
            return ordinal;
        }

        public UUID getToken() {
            return token;
        }

        public LocalDate getDue() {
            return due;
        }

        public LocalTime getOpens() {
            return opens;
        }

        public Instant getCreated() {
            return created;
        }

        public LocalDateTime getEdited() {
            return edited;
        }

        public OffsetDateTime getSent() {
            return sent;
        }

        public Date getLegacy() {
            return legacy;
        }

        public Code getCode() {
            return code;
        }

        public Place getPlace() {
            return place;
        }

        public Person getAuthor() {
            return author;
        }

        public Article getParent() {
            return parent;
        }

        public Shelf getShelf() {
            return shelf;
        }

        public Rack getRack() {
            return rack;
        }

        public Archive getArchive() {
            return archive;
        }

        public Cover getCover() {
            return cover;
        }

        public List<Remark> getRemarks() {
            return remarks;
        }

        public Set<Person> getReviewers() {
            return reviewers;
        }

        public List<Link> getLinks() {
            return links;
        }

        public Set<String> getTags() {
            return tags;
        }
    }

    /** What cannot be asked of a database. */
    @Entity(name = "Oddity")
    public static class Oddity extends Keyed<Long> {
        Float ratio;

        @Lob
        String essay;

        @Convert(converter = Lowered.class)
        String email;

        @Convert(converter = Salted.class)
        String secret;

        @Convert(converter = Defaulted.class)
        String theme;

        @Convert(converter = AsText.class)
        Integer amount;

        public Float getRatio() {
            return ratio;
        }

        public String getEssay() {
            return essay;
        }

        public String getEmail() {
            return email;
        }

        public String getSecret() {
            return secret;
        }

        public String getTheme() {
            return theme;
        }

        public Integer getAmount() {
            return amount;
        }

        @Type(OwnText.class)
        String motto;

        @Embedded
        Skin skin;

        public String getMotto() {
            return motto;
        }

        public Skin getSkin() {
            return skin;
        }

        String nickname;

        Boolean hidden;

        public Optional<String> getNickname() {
            return Optional.ofNullable(nickname);
        }

        public boolean isHidden() {
            return Boolean.TRUE.equals(hidden);
        }

        public boolean isLong() {
            return essay.length() > 100;
        }
    }

    @Embeddable
    public static class Skin {
        @Convert(converter = Defaulted.class)
        String colours;
    }

    /** A type of the application's own, which may do anything to a value. */
    public static class OwnText extends UserTypeSupport<String> {
        public OwnText() {
            super(String.class, SqlTypes.VARCHAR);
        }
    }

    public static class Reversed implements AttributeConverter<Code, String> {
        @Override
        public String convertToDatabaseColumn(Code value) {
            return value == null
                    ? null
                    : new StringBuilder(value.text()).reverse().toString();
        }

        @Override
        public Code convertToEntityAttribute(String stored) {
            return stored == null
                    ? null
                    : new Code(new StringBuilder(stored).reverse().toString());
        }
    }

    public static class Lowered implements AttributeConverter<String, String> {
        @Override
        public String convertToDatabaseColumn(String value) {
            return value == null ? null : value.toLowerCase(Locale.ROOT);
        }

        @Override
        public String convertToEntityAttribute(String stored) {
            return stored;
        }
    }

    public static class Salted implements AttributeConverter<String, String> {
        @Override
        public String convertToDatabaseColumn(String value) {
            return value == null ? null : UUID.randomUUID() + value;
        }

        @Override
        public String convertToEntityAttribute(String stored) {
            return stored == null ? null : stored.substring(36);
        }
    }

    public static class Defaulted implements AttributeConverter<String, String> {
        @Override
        public String convertToDatabaseColumn(String value) {
            return value == null ? null : value;
        }

        @Override
        public String convertToEntityAttribute(String stored) {
            return stored == null ? "light" : stored;
        }
    }

    public static class AsText implements AttributeConverter<Integer, String> {
        @Override
        public String convertToDatabaseColumn(Integer value) {
            return value == null ? null : value.toString();
        }

        @Override
        public Integer convertToEntityAttribute(String stored) {
            return stored == null ? null : Integer.valueOf(stored);
        }
    }
}
