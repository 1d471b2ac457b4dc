package com.example.notes;

import dev.gate.spring.jpa.Scoped;
import java.util.List;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Modifying;
import org.springframework.data.jpa.repository.Query;
import org.springframework.transaction.annotation.Transactional;

@Scoped
public interface Tasks extends JpaRepository<Task, Long> {
    List<Task> findByDoneFalseOrderById();

    @Query("select upper(t.title) as heading from Task t where t.done = false order by heading desc")
    List<String> openHeadings();

    @Transactional
    @Modifying
    @Query("update Task t set t.title = :title where t.done = true")
    int renameFinished(String title);
}
