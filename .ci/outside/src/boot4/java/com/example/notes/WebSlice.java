package com.example.notes;

import org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest;

/** The annotation's package is all that differs between Boot 3 and 4. */
@WebMvcTest
abstract class WebSlice {}
