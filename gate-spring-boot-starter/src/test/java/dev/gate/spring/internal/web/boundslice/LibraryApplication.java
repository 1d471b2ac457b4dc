package dev.gate.spring.internal.web.boundslice;

import org.springframework.boot.autoconfigure.SpringBootApplication;

@SpringBootApplication
class LibraryApplication {}
