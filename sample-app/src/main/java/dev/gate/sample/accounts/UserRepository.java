package dev.gate.sample.accounts;

import java.util.List;
import org.springframework.data.jpa.repository.JpaRepository;

/** For lists of authors. Signing in does not need it: the {@code jpa} provider asks for itself. */
public interface UserRepository extends JpaRepository<User, Long> {

    List<User> findAllByOrderByNameAscIdAsc();
}
