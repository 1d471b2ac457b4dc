package dev.gate.sample.accounts;

import dev.gate.spring.UserMapper;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpMethod;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.http.SessionCreationPolicy;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.core.userdetails.UsernameNotFoundException;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.servlet.FlashMap;
import org.springframework.web.servlet.support.SessionFlashMapManager;

/** Finds out who is calling. What they may do with a post is for its policy to say. */
@Configuration(proxyBeanMethods = false)
class SecurityConfiguration {

    private static final int LONGEST_EMAIL = 254;

    @Bean
    @Order(1)
    SecurityFilterChain api(HttpSecurity http) {
        return http.securityMatcher("/api/**")
                .authorizeHttpRequests(requests -> requests.requestMatchers(HttpMethod.GET, "/api/posts/**")
                        .permitAll()
                        .anyRequest()
                        .authenticated())
                .httpBasic(basic -> basic.realmName("Inkwell"))
                .sessionManagement(session -> session.sessionCreationPolicy(SessionCreationPolicy.STATELESS))
                // No cookie counts here, and another site's form can send neither JSON nor PUT or DELETE.
                .csrf(csrf -> csrf.disable())
                .build();
    }

    @Bean
    @Order(2)
    SecurityFilterChain web(HttpSecurity http) {
        return http.authorizeHttpRequests(
                        requests -> requests.requestMatchers("/", "/login", "/error", "/css/**", "/favicon.*")
                                .permitAll()
                                .requestMatchers(HttpMethod.GET, "/posts/**")
                                .permitAll()
                                .anyRequest()
                                .authenticated())
                .formLogin(form -> form.loginPage("/login")
                        .failureHandler((request, response, failure) -> backToTheForm(request, response)))
                .build();
    }

    @Bean
    UserDetailsService userDetailsService(UserRepository users) {
        return email -> users.findByEmailIgnoreCase(email)
                .map(user -> org.springframework.security.core.userdetails.User.withUsername(user.getEmail())
                        .password(user.getPassword())
                        .build())
                .orElseThrow(() -> new UsernameNotFoundException("No account has that email address."));
    }

    /** Gives rules our own {@link User} in place of Spring Security's principal. */
    @Bean
    UserMapper userMapper(UserRepository users) {
        return authentication ->
                users.findByEmailIgnoreCase(authentication.getName()).orElse(null);
    }

    private static void backToTheForm(HttpServletRequest request, HttpServletResponse response) throws IOException {
        String email = request.getParameter("username");
        if (email != null && email.length() <= LONGEST_EMAIL) {
            FlashMap typed = new FlashMap();
            typed.put("email", email);
            new SessionFlashMapManager().saveOutputFlashMap(typed, request, response);
        }
        response.sendRedirect(request.getContextPath() + "/login?error");
    }
}
