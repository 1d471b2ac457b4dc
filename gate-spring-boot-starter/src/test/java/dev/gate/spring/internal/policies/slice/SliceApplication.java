package dev.gate.spring.internal.policies.slice;

import org.springframework.boot.autoconfigure.SpringBootApplication;

/** An application whose components are all found by scanning, which a slice filters. */
@SpringBootApplication
class SliceApplication {}
