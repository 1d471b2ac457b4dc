package dev.gate.spring.autoconfigure;

import org.springframework.boot.autoconfigure.AutoConfiguration;

/** What Gate adds to Spring for GraphQL. */
@AutoConfiguration(after = GateAutoConfiguration.class)
public class GateGraphQlAutoConfiguration {}
