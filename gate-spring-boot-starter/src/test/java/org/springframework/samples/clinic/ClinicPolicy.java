package org.springframework.samples.clinic;

import dev.gate.spring.Policy;
import dev.gate.spring.fixture.Member;
import dev.gate.spring.fixture.Post;
import org.springframework.beans.factory.InitializingBean;

/** A policy of an application that lives in Spring's packages, as Spring's own samples do. */
@Policy(Post.class)
public class ClinicPolicy implements Bans, InitializingBean {

    @Override
    public Boolean before(Member member, String ability) {
        return member.equals(Member.BOB) ? false : null;
    }

    public boolean view(Member member) {
        return true;
    }

    @Override
    public void afterPropertiesSet() {}
}
