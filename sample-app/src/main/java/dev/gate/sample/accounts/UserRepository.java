package dev.gate.sample.accounts;

import java.util.List;
import java.util.Set;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.NativeQuery;

/** For lists of authors. Signing in does not need it: the {@code jpa} provider asks for itself. */
public interface UserRepository extends JpaRepository<User, Long> {

    List<User> findAllByOrderByNameAscIdAsc();

    /** One query for the whole list, where {@code tokensOf} would take one for each author. */
    @NativeQuery("select distinct tokenable_id from personal_access_tokens")
    Set<Long> findIdsOfTokenOwners();
}
