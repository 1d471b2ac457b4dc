package dev.gate.spring.recipes;

import static org.springframework.security.config.Customizer.withDefaults;

import dev.gate.spring.UserMapper;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.oauth2.jwt.Jwt;
import org.springframework.security.web.SecurityFilterChain;

@Configuration
class JwtLogin {
    @Bean
    SecurityFilterChain api(HttpSecurity http) throws Exception {
        return http.authorizeHttpRequests(requests -> requests.anyRequest().authenticated())
                .oauth2ResourceServer(server -> server.jwt(withDefaults()))
                .build();
    }

    @Bean
    UserMapper userMapper(UserRepository users) {
        return login -> login.getPrincipal() instanceof Jwt jwt && jwt.getSubject() != null
                ? users.findBySubject(jwt.getSubject()).orElse(null)
                : null;
    }
}
