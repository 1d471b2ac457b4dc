package dev.gate;

/** Both policy and model, so that one class in another loader puts a foreign type in the rule's signature. */
class ReloadedPolicy {

    public boolean update(String user, ReloadedPolicy model) {
        return user.equals("alice");
    }
}
