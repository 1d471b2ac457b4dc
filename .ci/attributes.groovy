// Run by japicmp, which takes every new attribute of an annotation for an abstract method that somebody must implement.
// An attribute with a default breaks no program.
jApiClasses.each { type ->
  type.methods.removeIf { method ->
    !method.oldMethod.present && method.newMethod.get().methodInfo2.getAttribute('AnnotationDefault') != null
  }
}
jApiClasses
