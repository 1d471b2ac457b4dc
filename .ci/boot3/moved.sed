# Turns the name that Boot 4 has for a class into Boot 3's, in a copy of the tests. A narrower rule comes first.
s/boot\.data\.jpa\.test\.autoconfigure\./boot.test.autoconfigure.orm.jpa./g
s/boot\.jdbc\.autoconfigure\./boot.autoconfigure.jdbc./g
s/boot\.persistence\.autoconfigure\./boot.autoconfigure.domain./g
s/boot\.reactor\.netty\./boot.web.embedded.netty./g
s/boot\.security\.autoconfigure\.actuate\.web\./boot.actuate.autoconfigure.security./g
s/boot\.webmvc\.autoconfigure\./boot.autoconfigure.web.servlet./g
s/boot\.webmvc\.error\./boot.web.servlet.error./g
s/boot\.webmvc\.test\.autoconfigure\./boot.test.autoconfigure.web.servlet./g
