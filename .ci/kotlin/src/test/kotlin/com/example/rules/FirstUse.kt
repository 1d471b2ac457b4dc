package com.example.rules

import dev.gate.Gate
import java.lang.reflect.Method
import java.net.URLClassLoader
import org.junit.jupiter.api.extension.ExtensionContext
import org.junit.jupiter.api.extension.InvocationInterceptor
import org.junit.jupiter.api.extension.ReflectiveInvocationContext
import org.junit.platform.commons.support.ReflectionSupport

/**
 * Runs a test with Gate and the test's classes loaded anew, so that no static cache has an answer for it. Each such test
 * slows mutation testing, so use it only where a cache matters.
 */
class FirstUse : InvocationInterceptor {
    override fun interceptTestMethod(
        invocation: InvocationInterceptor.Invocation<Void?>,
        call: ReflectiveInvocationContext<Method>,
        context: ExtensionContext,
    ) {
        invocation.skip()
        val libraries = object : ClassLoader(javaClass.classLoader) {
            override fun loadClass(name: String, resolve: Boolean): Class<*> =
                if (name.startsWith("dev.gate.") || name.startsWith("com.example.")) {
                    throw ClassNotFoundException(name)
                } else {
                    super.loadClass(name, resolve)
                }
        }
        val own = listOf(Gate::class.java, call.targetClass).map { it.protectionDomain.codeSource.location }
        URLClassLoader(own.toTypedArray(), libraries).use { loader ->
            val test = loader.loadClass(call.targetClass.name)
            ReflectionSupport.invokeMethod(test.getMethod(call.executable.name), test.getConstructor().newInstance())
        }
    }
}
