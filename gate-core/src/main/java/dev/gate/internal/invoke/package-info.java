/** Reading and calling the methods of classes that are known only at run time. */
@NullMarked
package dev.gate.internal.invoke;

import org.jspecify.annotations.NullMarked;
