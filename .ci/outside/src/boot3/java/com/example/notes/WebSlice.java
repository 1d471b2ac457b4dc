package com.example.notes;

import org.springframework.boot.test.autoconfigure.web.servlet.WebMvcTest;

/** The annotation's package is all that differs between Boot 3 and 4. */
@WebMvcTest
abstract class WebSlice {}
