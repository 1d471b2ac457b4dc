package dev.gate.spring.recipes;

import dev.gate.spring.Authorize;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;

@Service
@Authorize(value = "update", model = OrgRole.class, id = "roleId")
class RoleEditor {
    private final JdbcClient jdbc;

    RoleEditor(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    public void grant(long roleId, String permission) {
        change("insert into role_permission (role_id, permission) values (?, ?)", roleId, permission);
    }

    public void revoke(long roleId, String permission) {
        change("delete from role_permission where role_id = ? and permission = ?", roleId, permission);
    }

    public void assign(long roleId, long userId) {
        change("insert into role_holder (role_id, user_id) values (?, ?)", roleId, userId);
    }

    public void withdraw(long roleId, long userId) {
        change("delete from role_holder where role_id = ? and user_id = ?", roleId, userId);
    }

    private void change(String sql, Object... values) {
        jdbc.sql(sql).params(values).update();
    }
}
