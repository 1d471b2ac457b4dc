package dev.gate.spring.slice;

record Invoice(String number) {}
