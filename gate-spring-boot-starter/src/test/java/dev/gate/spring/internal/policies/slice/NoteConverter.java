package dev.gate.spring.internal.policies.slice;

import org.springframework.core.convert.converter.Converter;
import org.springframework.stereotype.Component;

@Component
class NoteConverter implements Converter<String, Note> {
    @Override
    public Note convert(String author) {
        return new Note(author);
    }
}
