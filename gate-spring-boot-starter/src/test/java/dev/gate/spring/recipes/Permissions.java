package dev.gate.spring.recipes;

import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

@Component
class Permissions {
    private final JdbcClient jdbc;

    Permissions(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    boolean has(User user, String permission) {
        String sql = """
                select count(*) from user_roles u
                join role_permissions p on p.role_name = u.role_name
                where u.user_id = ? and p.permission = ?""";
        return jdbc.sql(sql).params(user.getId(), permission).query(Long.class).single() > 0;
    }
}
