package dev.gate.spring.internal.web.slice;

import org.springframework.boot.autoconfigure.SpringBootApplication;

@SpringBootApplication
class MemoApplication {}
