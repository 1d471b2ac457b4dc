/** Publications: teams whose members have a role, and the posts that only they can see. */
@NullMarked
package dev.gate.sample.publications;

import org.jspecify.annotations.NullMarked;
