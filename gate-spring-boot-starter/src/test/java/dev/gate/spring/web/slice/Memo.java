package dev.gate.spring.web.slice;

record Memo(long id, String author) {}
