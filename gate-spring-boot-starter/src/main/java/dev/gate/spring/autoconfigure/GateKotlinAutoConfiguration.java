package dev.gate.spring.autoconfigure;

import org.springframework.boot.autoconfigure.AutoConfiguration;

/** What Gate adds to Kotlin's coroutines. */
@AutoConfiguration(after = GateAutoConfiguration.class)
public class GateKotlinAutoConfiguration {}
