package dev.gate.spring.internal.policies.mapper;

import dev.gate.spring.Policy;
import dev.gate.spring.fixture.Member;
import dev.gate.spring.fixture.Post;

@Policy(Post.class)
class MappingPolicy implements DefaultMapper {

    public boolean view(Member member, Post post) {
        return true;
    }
}
