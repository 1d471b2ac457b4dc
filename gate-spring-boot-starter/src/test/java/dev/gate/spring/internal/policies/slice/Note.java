package dev.gate.spring.internal.policies.slice;

record Note(String author) {}
