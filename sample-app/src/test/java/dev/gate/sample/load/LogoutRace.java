package dev.gate.sample.load;

import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;

/** A remembered author signs out while her browser has other requests under way, and must then be signed out. */
final class LogoutRace {

    private static final int TABS = 6;
    private static final String OPEN_PAGE = "/posts/1";
    private static final String OWN_PAGE = "/posts/1/edit";

    private final ExecutorService threads = Executors.newFixedThreadPool(TABS);
    private final Map<String, Integer> wrong = new ConcurrentSkipListMap<>();

    private LogoutRace() {}

    /** Returns each kind of wrong answer, with how often it came. */
    static Map<String, Integer> run(URI site, int logouts)
            throws IOException, InterruptedException, ExecutionException {
        LogoutRace race = new LogoutRace();
        try {
            for (int i = 0; i < logouts; i++) {
                try (Connection browser = new Connection(site, null)) {
                    browser.signInRemembered("alice@example.com");
                    // Every other session is one that the cookie made.
                    if (i % 2 == 1) {
                        browser.dropSession();
                    }
                    race.signOut(browser);
                }
            }
            return race.wrong;
        } finally {
            race.threads.shutdownNow();
        }
    }

    private void signOut(Connection browser) throws IOException, InterruptedException, ExecutionException {
        try (Connection copy = browser.copy()) {
            copy.dropSession();
            expect("a copy of the cookie before the logout", copy.get(OWN_PAGE), 200);
            String form = browser.csrfField(OWN_PAGE);

            AtomicBoolean done = new AtomicBoolean();
            CountDownLatch busy = new CountDownLatch(TABS);
            List<Future<?>> tabs = new ArrayList<>();
            for (int i = 0; i < TABS; i++) {
                tabs.add(threads.submit(() -> browse(browser, busy, done)));
            }
            busy.await();
            expect("the logout", browser.post("/logout", form), 302);
            done.set(true);
            for (Future<?> tab : tabs) {
                tab.get();
            }

            expect("the browser after the logout", browser.get(OWN_PAGE), 302);
            expect("an open page after the logout", browser.get(OPEN_PAGE), 200);
            expect("a copy of the cookie after the logout", copy.get(OWN_PAGE), 302);
        }
    }

    private Void browse(Connection browser, CountDownLatch busy, AtomicBoolean done) throws IOException {
        try (Connection tab = browser.another()) {
            expect("her own page before the logout", tab.get(OWN_PAGE), 200);
            busy.countDown();
            // A request whose session ends while it is served is led to the login page, even from an open one.
            // The first wrong answer ends the tab, since the server closes its connection after a 500.
            boolean right;
            do {
                right = expect("an open page during the logout", tab.get(OPEN_PAGE), 200, 302)
                        && expect("her own page during the logout", tab.get(OWN_PAGE), 200, 302);
            } while (right && !done.get());
        } finally {
            // A tab that fails must not keep the logout waiting.
            busy.countDown();
        }
        return null;
    }

    private boolean expect(String what, Connection.Answer answer, int... right) {
        boolean isRight = IntStream.of(right).anyMatch(status -> status == answer.status());
        if (!isRight) {
            wrong.merge(what + " got " + answer.status(), 1, Integer::sum);
        }
        return isRight;
    }
}
