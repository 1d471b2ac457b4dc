/** Posts: their pages, their JSON API, and the one policy that guards both. */
@NullMarked
package dev.gate.sample.posts;

import org.jspecify.annotations.NullMarked;
