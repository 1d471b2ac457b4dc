package dev.gate.spring.internal.guard.club;

import jakarta.persistence.Entity;
import jakarta.persistence.EntityListeners;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import jakarta.persistence.Version;
import org.springframework.data.annotation.LastModifiedBy;
import org.springframework.data.jpa.domain.support.AuditingEntityListener;

@Entity
@Table(name = "notices")
@EntityListeners(AuditingEntityListener.class)
class Notice {
    @Id
    Long id;

    String title;

    @LastModifiedBy
    String editor;

    @Version
    int version;
}
