package dev.gate.spring.internal.provider;

import jakarta.persistence.CollectionTable;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.Table;
import java.time.LocalDateTime;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.springframework.security.core.GrantedAuthority;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.security.core.userdetails.UserDetails;

/** Users as applications model them: entities for the jpa driver, records and beans for the jdbc driver. */
final class Models {

    private Models() {}

    record UserRow(long id, String name, String email, LocalDateTime emailVerifiedAt) {}

    record DeviceRow(UUID id) {}

    record Numbered(int id) {}

    static class AgentBean {
        private String code;

        public void setCode(String code) {
            this.code = code;
        }
    }

    @Entity(name = "User")
    @Table(name = "users")
    static class User {
        @Id
        Long id;

        String name;
        String email;
        String password;

        @Column(name = "remember_token")
        String rememberToken;

        @Column(name = "api_token")
        String apiToken;

        @Column(name = "created_at")
        LocalDateTime createdAt;
    }

    @MappedSuperclass
    static class Identified<K> {
        @Id
        K id;
    }

    @Entity
    @Table(name = "devices")
    static class Device extends Identified<UUID> {
        String username;

        @Column(name = "api_token", updatable = false)
        String apiToken;
    }

    @Entity(name = "Agent")
    @Table(name = "agents")
    static class Agent {
        private String key;
        private Integer number;
        private String login;
        private String hash;
        private String token;

        @Id
        String getCode() {
            return key;
        }

        void setCode(String code) {
            key = code;
        }

        Integer getBadge() {
            return number;
        }

        void setBadge(Integer badge) {
            number = badge;
        }

        String getUsername() {
            return login;
        }

        void setUsername(String username) {
            login = username;
        }

        String getSecret() {
            return hash;
        }

        void setSecret(String secret) {
            hash = secret;
        }

        @Column(name = "api_token")
        String getApiToken() {
            return token;
        }

        void setApiToken(String apiToken) {
            token = apiToken;
        }
    }

    @MappedSuperclass
    abstract static class Staff implements UserDetails {
        @Id
        Long id;

        String username;

        abstract Stream<String> rights();

        @Override
        public Collection<? extends GrantedAuthority> getAuthorities() {
            return AuthorityUtils.createAuthorityList(rights().toList());
        }

        @Override
        public String getPassword() {
            return null;
        }

        @Override
        public String getUsername() {
            return username;
        }
    }

    @Entity(name = "EagerStaff")
    @Table(name = "staff")
    static class EagerStaff extends Staff {
        @ElementCollection(fetch = FetchType.EAGER)
        @CollectionTable(name = "staff_roles", joinColumns = @JoinColumn(name = "staff_id"))
        @Column(name = "role")
        List<String> roles;

        @Override
        Stream<String> rights() {
            return roles.stream();
        }
    }

    @Entity(name = "LazyStaff")
    @Table(name = "staff")
    static class LazyStaff extends Staff {
        @ElementCollection
        @CollectionTable(name = "staff_notes", joinColumns = @JoinColumn(name = "staff_id"))
        @Column(name = "note")
        Set<String> notes;

        @ManyToMany
        @JoinTable(
                name = "staff_teams",
                joinColumns = @JoinColumn(name = "staff_id"),
                inverseJoinColumns = @JoinColumn(name = "team_id"))
        Set<Team> teams;

        @Override
        Stream<String> rights() {
            return teams.stream().flatMap(team -> team.rights.stream());
        }
    }

    /** Two lists, which one query cannot fill. */
    @Entity(name = "ListStaff")
    @Table(name = "staff")
    static class ListStaff extends Staff {
        @ElementCollection
        @CollectionTable(name = "staff_roles", joinColumns = @JoinColumn(name = "staff_id"))
        @Column(name = "role")
        List<String> roles;

        @ElementCollection
        @CollectionTable(name = "staff_notes", joinColumns = @JoinColumn(name = "staff_id"))
        @Column(name = "note")
        List<String> notes;

        @Override
        Stream<String> rights() {
            return Stream.concat(roles.stream(), notes.stream());
        }
    }

    @Entity(name = "Team")
    @Table(name = "teams")
    static class Team {
        @Id
        Long id;

        @ElementCollection
        @CollectionTable(name = "team_rights", joinColumns = @JoinColumn(name = "team_id"))
        @Column(name = "name")
        Set<String> rights;
    }
}
