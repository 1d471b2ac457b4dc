package dev.gate.spring.internal.repositories;

import org.springframework.context.annotation.ComponentScan.Filter;
import org.springframework.context.annotation.FilterType;
import org.springframework.data.jpa.repository.config.EnableJpaRepositories;

/** Those of {@link Tenants}, and none that a single test declares. */
@EnableJpaRepositories(
        considerNestedRepositories = true,
        includeFilters = @Filter(type = FilterType.REGEX, pattern = ".*\\.(Issues|Tenants\\$\\w+)"))
class UsualRepositories {}
