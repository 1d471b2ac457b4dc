/** What the {@code cluster} profile needs beyond its YAML. */
@NullMarked
package dev.gate.sample.cluster;

import org.jspecify.annotations.NullMarked;
