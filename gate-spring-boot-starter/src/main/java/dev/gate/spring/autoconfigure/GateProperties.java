package dev.gate.spring.autoconfigure;

import org.springframework.boot.context.properties.ConfigurationProperties;

/** The {@code gate.*} keys. An unknown one stops start-up. */
@ConfigurationProperties(prefix = "gate", ignoreUnknownFields = false)
public class GateProperties {}
