package dev.gate.spring.autoconfigure;

import org.springframework.boot.autoconfigure.AutoConfiguration;

/** What Gate adds to springdoc's document. */
@AutoConfiguration(after = GateAutoConfiguration.class)
public class GateOpenApiAutoConfiguration {}
