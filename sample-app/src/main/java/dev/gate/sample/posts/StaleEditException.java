package dev.gate.sample.posts;

/** An edit began from a version of the post that somebody has replaced since. */
class StaleEditException extends RuntimeException {

    private static final long serialVersionUID = 1L;

    StaleEditException() {
        super("The post has changed since you read it. Read it again, and send its \"version\".");
    }
}
