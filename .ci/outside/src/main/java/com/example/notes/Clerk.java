package com.example.notes;

public record Clerk(long id, String username, boolean senior) {}
