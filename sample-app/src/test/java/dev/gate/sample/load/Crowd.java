package dev.gate.sample.load;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;

/** Connections that share a number of requests. Each sends its next as soon as it has an answer. */
final class Crowd implements AutoCloseable {

    static final int SIZE = 64;

    interface Request {
        /** The seat is the connection's place in the crowd. */
        void send(Connection connection, int seat) throws IOException;
    }

    private final List<Connection> connections;
    private final ExecutorService threads = Executors.newFixedThreadPool(SIZE);

    Crowd(List<Connection> connections) {
        this.connections = connections;
    }

    Connection at(int seat) {
        return connections.get(seat);
    }

    /** Tomcat keeps buffers for as many requests as were ever open at once. This brings that pool to its full size. */
    void sendAllAtOnce() throws IOException, InterruptedException {
        for (Connection connection : connections) {
            connection.beginRequest();
        }
        Thread.sleep(1000);
        for (Connection connection : connections) {
            connection.finishRequest();
        }
    }

    /** The seconds until the last answer. */
    double send(int requests, Request request) throws InterruptedException, ExecutionException {
        AtomicInteger left = new AtomicInteger(requests);
        List<Callable<Void>> callers = new ArrayList<>();
        for (int i = 0; i < connections.size(); i++) {
            int seat = i;
            callers.add(() -> {
                while (left.getAndDecrement() > 0) {
                    request.send(connections.get(seat), seat);
                }
                return null;
            });
        }
        long start = System.nanoTime();
        for (Future<Void> caller : threads.invokeAll(callers)) {
            caller.get();
        }
        return (System.nanoTime() - start) / 1e9;
    }

    @Override
    public void close() throws IOException {
        threads.shutdownNow();
        for (Connection connection : connections) {
            connection.close();
        }
    }
}
