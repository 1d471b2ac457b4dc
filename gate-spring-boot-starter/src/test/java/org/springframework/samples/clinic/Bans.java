package org.springframework.samples.clinic;

import dev.gate.spring.fixture.Member;

interface Bans {

    Boolean before(Member member, String ability);
}
