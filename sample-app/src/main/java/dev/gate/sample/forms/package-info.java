/** What a form needs beside its handler: it keeps its text when the session ends, and counts once when sent twice. */
@NullMarked
package dev.gate.sample.forms;

import org.jspecify.annotations.NullMarked;
