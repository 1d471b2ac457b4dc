package dev.gate.spring.internal.web.slice;

record Memo(long id, String author) {}
