/** Conditions as Spring Data JPA specifications. */
@NullMarked
package dev.gate.spring.jpa;

import org.jspecify.annotations.NullMarked;
