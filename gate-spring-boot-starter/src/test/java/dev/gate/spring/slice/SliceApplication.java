package dev.gate.spring.slice;

import org.springframework.boot.autoconfigure.SpringBootApplication;

/** An application whose components are all found by scanning, which a slice filters. */
@SpringBootApplication
class SliceApplication {}
