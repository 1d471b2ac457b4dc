/** Works out which property a getter reference stands for, and compares property values. */
@NullMarked
package dev.gate.internal.getter;

import org.jspecify.annotations.NullMarked;
