package dev.gate;

import java.util.List;

/** Issues in projects, for rules that ask the rules of another model. */
final class Tracker {

    static final Member ANN = new Member("ann", 1L);

    private Tracker() {}

    record Member(String name, Long org) {}

    record Project(Long org, Integer size, Project parent, List<Member> members) {
        Project(Long org, Integer size) {
            this(org, size, null, List.of());
        }
    }

    static class Issue {
        private final Project project;
        private final boolean secret;

        Issue(Project project, boolean secret) {
            this.project = project;
            this.secret = secret;
        }

        Project getProject() {
            return project;
        }

        boolean isSecret() {
            return secret;
        }
    }

    static final class Bug extends Issue {
        Bug(boolean secret) {
            super(null, secret);
        }
    }
}
