package dev.gate.sample;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Passes TCP on to a test's server, so that the test can have an outage without stopping what others share. */
final class Relay implements AutoCloseable {

    enum State {
        UP,
        /** As a server that has stopped: every connection ends. */
        DROPPING,
        /** As a broken network: connections stay open, and nothing arrives until it is up again. */
        SILENT
    }

    private final String url;
    private final URI server;
    private final ServerSocket listener = new ServerSocket(0, 100, InetAddress.getLoopbackAddress());
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
    private State state = State.UP;

    /** For a URL with a host and port, which may be JDBC's. */
    Relay(String url) throws IOException {
        this.url = url;
        this.server = URI.create(url.replaceFirst("^jdbc:", ""));
        threads.execute(this::accept);
    }

    /** The same URL, by way of the relay. */
    String url() {
        return url.replace(server.getHost() + ":" + server.getPort(), "127.0.0.1:" + listener.getLocalPort());
    }

    synchronized void become(State next) {
        state = next;
        if (next == State.DROPPING) {
            sockets.forEach(this::drop);
        }
        notifyAll();
    }

    private void accept() {
        try {
            while (true) {
                Socket client = listener.accept();
                Socket upstream = new Socket(server.getHost(), server.getPort());
                sockets.addAll(Set.of(client, upstream));
                threads.execute(() -> copy(client, upstream));
                threads.execute(() -> copy(upstream, client));
            }
        } catch (IOException closed) {
            become(State.DROPPING);
        }
    }

    private void copy(Socket from, Socket to) {
        byte[] buffer = new byte[8192];
        try {
            to.setTcpNoDelay(true);
            int length;
            while ((length = from.getInputStream().read(buffer)) >= 0 && mayPass()) {
                to.getOutputStream().write(buffer, 0, length);
            }
        } catch (IOException | InterruptedException ended) {
            // Either side may go away at any time.
        } finally {
            drop(from);
            drop(to);
        }
    }

    private synchronized boolean mayPass() throws InterruptedException {
        while (state == State.SILENT) {
            wait();
        }
        return state == State.UP;
    }

    private void drop(Socket socket) {
        sockets.remove(socket);
        try {
            socket.close();
        } catch (IOException alreadyBroken) {
            // Closed is all that it has to be.
        }
    }

    @Override
    public void close() throws IOException {
        listener.close();
        become(State.DROPPING);
        threads.shutdownNow();
    }
}
