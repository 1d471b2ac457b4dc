package dev.gate.spring.test;

import org.springframework.boot.SpringBootConfiguration;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;

/** Anchors the slices of this package. It scans nothing, so each test imports what it needs. */
@SpringBootConfiguration
@EnableAutoConfiguration
class KitApplication {}
