package dev.gate.spring.internal.guard.site;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gate.Decision;
import dev.gate.Gate;
import dev.gate.spring.guard.Guard;
import dev.gate.spring.guard.Guards;
import dev.gate.spring.guard.SessionGuard;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpSession;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.GrantedAuthority;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.web.csrf.CsrfToken;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** The same handlers under every chain, on a path that needs a user and on an {@code /open} one. */
@RestController
@RequestMapping({
    "",
    "/open",
    "/posts",
    "/admin",
    "/admin/open",
    "/api",
    "/api/open",
    "/api/v2",
    "/{area:staff|plain|own|jwt|hand|desk|panel|device|badge}",
    "/{area:own|hand|desk|panel|device}/open"
})
public class Probes {

    private final Guards guards;
    private final Gate gate;
    private final BlockingQueue<String> afterwards = new LinkedBlockingQueue<>();

    Probes(Guards guards, Gate gate) {
        this.guards = guards;
        this.gate = gate;
    }

    @RequestMapping("/me")
    String me() {
        return guards.current().name() + ": " + describe(guards.current());
    }

    @RequestMapping("/users")
    String users(@RequestParam("of") List<String> names) {
        return names.stream().map(guards::guard).map(Probes::describe).collect(Collectors.joining(", "));
    }

    @GetMapping("/facts")
    String facts(@RequestParam("of") String name) {
        Guard guard = guards.guard(name);
        return "check=" + guard.check() + " id=" + guard.id().orElse("none") + " admin="
                + guard.user(Admin.class).isPresent();
    }

    @GetMapping("/nothing")
    String nothing() {
        return "nothing";
    }

    @GetMapping("/holder")
    String holder(HttpServletRequest request) {
        Authentication login = SecurityContextHolder.getContext().getAuthentication();
        return login.getPrincipal() + " as " + request.getRemoteUser();
    }

    @GetMapping("/authorities")
    String authorities(Authentication login) {
        return login.getAuthorities().stream()
                .map(GrantedAuthority::getAuthority)
                .sorted()
                .collect(Collectors.joining(" "));
    }

    @GetMapping("/later")
    Callable<String> later() {
        return this::me;
    }

    @GetMapping("/csrf")
    String csrf(CsrfToken token) {
        return token.getToken();
    }

    @PostMapping("/echo")
    byte[] echo(@RequestBody byte[] body) {
        return body;
    }

    @PostMapping("/echo-stream")
    byte[] echoStream(HttpServletRequest request) throws IOException {
        return request.getInputStream().readAllBytes();
    }

    @PostMapping("/fields")
    String fields(HttpServletRequest request) {
        return Collections.list(request.getParameterNames()).stream()
                .map(name -> name + "=" + List.of(request.getParameterValues(name)))
                .collect(Collectors.joining(" "));
    }

    @PostMapping("/echo-reader")
    byte[] echoReader(HttpServletRequest request) throws IOException {
        return request.getReader().lines().collect(Collectors.joining("\n")).getBytes(UTF_8);
    }

    @RequestMapping("/forward")
    void forward(@RequestParam("to") String to, HttpServletRequest request, HttpServletResponse response)
            throws ServletException, IOException {
        request.getRequestDispatcher(to).forward(request, response);
    }

    /** Notes who the request is for once a forward has come back, when the response is already on its way. */
    @GetMapping("/there-and-back")
    void thereAndBack(@RequestParam("to") String to, HttpServletRequest request, HttpServletResponse response)
            throws ServletException, IOException {
        request.getRequestDispatcher(to).forward(request, response);
        afterwards.add(me() + ", " + holder(request));
    }

    public String takeAfterwards() throws InterruptedException {
        return afterwards.poll(30, TimeUnit.SECONDS);
    }

    @GetMapping("/conflict")
    void conflict(HttpServletResponse response) throws IOException {
        response.sendError(409);
    }

    @GetMapping("/broken")
    void broken() {
        throw new IllegalStateException("This handler always fails.");
    }

    /** What a session store would write. */
    @GetMapping("/session")
    String session(HttpSession session) throws IOException {
        var bytes = new ByteArrayOutputStream();
        try (var out = new ObjectOutputStream(bytes)) {
            for (String name : Collections.list(session.getAttributeNames())) {
                out.writeObject(name);
                out.writeObject(session.getAttribute(name));
            }
        }
        return bytes.toString(StandardCharsets.US_ASCII);
    }

    @RequestMapping("/cart")
    String cart(@RequestParam(name = "put", required = false) String item, HttpSession session) {
        if (item != null) {
            session.setAttribute("cart", item);
        }
        return String.valueOf(session.getAttribute("cart"));
    }

    @PostMapping("/attempt")
    String attempt(@RequestParam Map<String, String> form) {
        SessionGuard guard = guards.session(form.get("guard"));
        boolean right = guard.attempt(form.get("username"), form.get("password"), form.containsKey("remember"));
        return right + ", " + describe(guard) + ", " + me();
    }

    @PostMapping("/sign-out")
    String signOut(@RequestParam("guard") String name) {
        guards.session(name).logout();
        return describe(guards.guard(name)) + ", " + me();
    }

    @GetMapping("/remembered")
    boolean remembered(@RequestParam("of") String name) {
        return guards.session(name).viaRemember();
    }

    @GetMapping("/intended")
    String intended(@RequestParam("of") String name) {
        return guards.session(name).intended();
    }

    @GetMapping("/can")
    String can(@RequestParam("do") String ability, @RequestParam(name = "as", required = false) String guard) {
        Decision decision = (guard == null ? gate : gate.forGuard(guard)).inspect(ability, new Report("alice"));
        return decision.message() != null ? decision.message() : String.valueOf(decision.allowed());
    }

    private static String describe(Guard guard) {
        return guard.user().map(Object::toString).orElse("guest");
    }
}
