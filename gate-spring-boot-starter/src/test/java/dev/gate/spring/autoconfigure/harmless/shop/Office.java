package dev.gate.spring.autoconfigure.harmless.shop;

import dev.gate.spring.autoconfigure.harmless.shop.Shop.Stock;
import java.lang.reflect.Proxy;
import java.security.Principal;
import java.util.concurrent.CompletionException;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.security.core.userdetails.UserDetails;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** Handlers that use Spring Security, and fail in several ways. */
@RestController("office")
class Office {

    private final Stock stock;

    Office(Stock stock) {
        this.stock = stock;
    }

    @GetMapping({"/me", "/private/me"})
    String me(Principal login, @AuthenticationPrincipal UserDetails user) {
        return login == null ? "a guest" : login.getName() + " " + user.getUsername();
    }

    @GetMapping("/audit")
    String audit() {
        return stock.audit();
    }

    @GetMapping("/own")
    @PreAuthorize("#name == authentication.name and @office.open")
    String own(@RequestParam String name) {
        return "yours";
    }

    public boolean isOpen() {
        return true;
    }

    @GetMapping("/permitted")
    @PreAuthorize("hasPermission(#name, 'read')")
    String permitted(@RequestParam String name) {
        return "permitted";
    }

    @GetMapping("/permitted-by-id")
    @PreAuthorize("hasPermission(#id, 'product', 'read') or hasPermission(#id, 4) or hasRole('CLERK')")
    String permittedById(@RequestParam long id) {
        return "permitted";
    }

    @GetMapping("/proxy")
    String proxy() {
        return (Proxy.isProxyClass(stock.getClass()) ? "JDK" : "subclass") + " " + stock.inTransaction();
    }

    @GetMapping("/broken")
    String broken() {
        throw new IllegalStateException("Broken.");
    }

    /** It names each exception that it handles. */
    @RestController
    @RequestMapping("/careful")
    static class Careful {

        private final Stock stock;

        Careful(Stock stock) {
            this.stock = stock;
        }

        @GetMapping("/audit")
        String audit() {
            return stock.audit();
        }

        @GetMapping("/products/{product}")
        String product(@PathVariable Product product) {
            return product.getName();
        }

        @GetMapping("/wrapped")
        String wrapped() {
            throw new CompletionException(new AccessDeniedException("Closed."));
        }

        @ExceptionHandler(AccessDeniedException.class)
        @ResponseStatus(code = HttpStatus.LOCKED, reason = "office.closed")
        void denied() {}

        @ExceptionHandler(CompletionException.class)
        ResponseEntity<String> unfinished() {
            return ResponseEntity.status(HttpStatus.BAD_GATEWAY).body("unfinished");
        }
    }

    /** It handles whatever is thrown. */
    @RestController
    @RequestMapping("/sweeping")
    static class Sweeping {

        private final Stock stock;

        Sweeping(Stock stock) {
            this.stock = stock;
        }

        @GetMapping("/audit")
        String audit() {
            return stock.audit();
        }

        @GetMapping("/broken")
        String broken() {
            throw new IllegalStateException("Broken.");
        }

        @ExceptionHandler(Exception.class)
        ResponseEntity<String> any() {
            return ResponseEntity.internalServerError().body("swept up");
        }
    }
}
