package dev.gate.spring.slice;

record Note(String author) {}
