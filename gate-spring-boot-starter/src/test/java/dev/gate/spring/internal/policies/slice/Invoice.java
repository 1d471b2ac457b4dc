package dev.gate.spring.internal.policies.slice;

record Invoice(String number) {}
