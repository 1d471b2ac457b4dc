package dev.gate.spring.web.slice;

import org.springframework.data.repository.CrudRepository;

interface Memos extends CrudRepository<Memo, Long> {}
