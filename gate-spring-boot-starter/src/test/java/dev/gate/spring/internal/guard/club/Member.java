package dev.gate.spring.internal.guard.club;

import jakarta.persistence.CollectionTable;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityListeners;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.util.Collection;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.security.core.GrantedAuthority;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.security.core.userdetails.UserDetails;

/** Has collections, which Hibernate must not lose when it loads them in the middle of a flush. */
@Entity
@Table(name = "members")
@EntityListeners(Onlooker.class)
class Member implements UserDetails {
    @Id
    Long id;

    String username;
    String password;
    String apiToken;
    String rememberToken;

    @ElementCollection(fetch = FetchType.EAGER)
    @CollectionTable(name = "member_roles")
    Set<String> roles = new HashSet<>();

    @ElementCollection
    @CollectionTable(name = "member_rights")
    Set<String> rights = new HashSet<>();

    @ElementCollection
    @CollectionTable(name = "member_hobbies")
    Set<String> hobbies = new HashSet<>();

    @Override
    public Collection<? extends GrantedAuthority> getAuthorities() {
        return AuthorityUtils.createAuthorityList(
                Stream.concat(roles.stream(), rights.stream()).toList());
    }

    @Override
    public String getPassword() {
        return password;
    }

    @Override
    public String getUsername() {
        return username;
    }

    @Override
    public String toString() {
        return username;
    }
}
