package dev.gate.sample.accounts;

/**
 * A member of staff, as the {@code jdbc} provider reads one from the {@code admins} table. The password hash stays
 * behind, since the record has no place for it. A moderator locks posts; a manager also removes them and sees authors.
 */
public record Admin(long id, String name, boolean manager) {}
