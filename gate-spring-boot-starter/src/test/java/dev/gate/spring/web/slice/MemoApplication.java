package dev.gate.spring.web.slice;

import org.springframework.boot.autoconfigure.SpringBootApplication;

@SpringBootApplication
class MemoApplication {}
