package dev.gate.spring.internal.policies.mapper;

import dev.gate.spring.UserMapper;
import org.springframework.security.core.Authentication;

/** A public method of the policy itself would have to be a rule. */
interface DefaultMapper extends UserMapper {

    @Override
    default Object map(Authentication login) {
        return login;
    }
}
