// What the Java blocks of the docs may use without declaring it; see DocSamplesTest.
// Every block gets these imports.
import java.lang.annotation.*;
import java.math.*;
import java.time.*;
import java.util.*;
import java.util.concurrent.*;
import java.util.function.*;
import java.util.stream.*;
import jakarta.servlet.http.*;
import jakarta.validation.*;
import jakarta.validation.constraints.*;
import org.jspecify.annotations.*;
import org.junit.jupiter.api.*;
import org.slf4j.*;
import org.springframework.context.event.EventListener;
import org.springframework.beans.factory.annotation.*;
import org.springframework.boot.autoconfigure.*;
import org.springframework.boot.test.context.*;
import org.springframework.boot.webmvc.test.autoconfigure.*;
import org.springframework.cache.annotation.*;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.context.event.*;
import org.springframework.data.domain.*;
import org.springframework.data.jpa.domain.*;
import org.springframework.data.jpa.repository.*;
import org.springframework.graphql.data.method.annotation.*;
import org.springframework.http.*;
import org.springframework.scheduling.annotation.*;
import org.springframework.security.access.*;
import org.springframework.security.access.prepost.*;
import org.springframework.security.config.annotation.web.builders.*;
import org.springframework.security.core.*;
import org.springframework.security.core.annotation.*;
import org.springframework.security.core.context.*;
import org.springframework.security.core.userdetails.*;
import org.springframework.security.test.context.support.*;
import org.springframework.security.web.*;
import org.springframework.stereotype.*;
import org.springframework.test.web.servlet.*;
import org.springframework.transaction.annotation.*;
import org.springframework.ui.*;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.*;

import static org.assertj.core.api.Assertions.*;
import static org.springframework.security.config.Customizer.*;
import static org.springframework.security.test.web.servlet.request.SecurityMockMvcRequestPostProcessors.*;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.*;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.*;

/** Every block stands in a subclass, so it can use these fields or declare its own of the same name. */
class Variables {
    static Gate gate;
    static GateBuilder builder;
    static Decision decision;
    static Authentication authentication;
    static HttpSecurity http;
    static MockMvc mvc;
    static Pageable pageable;
    static Logger log;

    static User user, alice, bob;
    static Admin admin;
    static Post post;
    static Category category, target;
    static Order order;
    static Customer customer;
    static PostRepository posts;
    static UserRepository users;
    static OrderRepository orders;

    static User currentUser() { return user; }
    static User currentUser(String guard) { return user; }
}

class User {
    public Long getId() { return 1L; }
    public String getName() { return ""; }
    public String getEmail() { return ""; }
    public Long getTenantId() { return 1L; }
    public boolean isAdmin() { return false; }
    public boolean isEditor() { return false; }
    public boolean isSuspended() { return false; }
}

class Admin {
    public Long getId() { return 1L; }
    public String getName() { return ""; }
}

class Post {
    public Long getId() { return 1L; }
    public String getTitle() { return ""; }
    public String getBody() { return ""; }
    public User getAuthor() { return null; }
    public Long getAuthorId() { return 1L; }
    public Long getOrgId() { return 1L; }
    public Long getEditorId() { return 1L; }
    public Set<User> getReviewers() { return Set.of(); }
    public Category getCategory() { return null; }
    public boolean isBy(User user) { return false; }
    public boolean isPublished() { return false; }
    public boolean isLocked() { return false; }
    public void revise(String title, String body) {}
}

record PostForm(String title, String body) {}

class PostPolicy {
    public boolean create(User user) { return true; }
    public Decision update(User user, Post post) { return Decision.of(post.isBy(user)); }
}

class Category {
    public Long getId() { return 1L; }
    public boolean isOpen() { return true; }
}

class Customer {
    public Long getId() { return 1L; }
}

class Order {
    public Long getId() { return 1L; }
    public Customer getCustomer() { return null; }
    public BigDecimal getTotal() { return BigDecimal.ZERO; }
}

class OrgRole {
    public Long getId() { return 1L; }
    public Long getOrgId() { return 1L; }
}

class RoleHolder {
    public Long getId() { return 1L; }
    public Long getRoleId() { return 1L; }
    public Long getUserId() { return 1L; }
}

class RolePermission {
    public Long getId() { return 1L; }
    public Long getRoleId() { return 1L; }
    public String getPermission() { return ""; }
}

interface PostRepository extends JpaRepository<Post, Long>, JpaSpecificationExecutor<Post> {}

interface OrderRepository extends JpaRepository<Order, Long> {}

interface UserRepository extends JpaRepository<User, Long> {
    Optional<User> findByEmail(String email);
    Optional<User> findBySubject(String subject);
}
