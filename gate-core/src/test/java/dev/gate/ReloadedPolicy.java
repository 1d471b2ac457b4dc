package dev.gate;

import java.io.IOException;

/** Both policy and model, so that one class in another loader puts a foreign type in the rule's signature. */
class ReloadedPolicy {

    public boolean create(String user) {
        return user.equals("alice");
    }

    public boolean update(String user, ReloadedPolicy model) {
        return user.equals("alice");
    }

    public Decision move(String user, ReloadedPolicy model, int shelf) {
        return Decision.of(user.equals("alice") && shelf == 7);
    }

    public boolean export(String user, ReloadedPolicy model) throws IOException {
        throw new IOException("disk");
    }
}
