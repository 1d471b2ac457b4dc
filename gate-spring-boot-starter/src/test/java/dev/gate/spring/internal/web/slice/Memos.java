package dev.gate.spring.internal.web.slice;

import org.springframework.data.repository.CrudRepository;

interface Memos extends CrudRepository<Memo, Long> {}
