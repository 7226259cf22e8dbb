# Compiles targets once for both the executables and the shared library. Nothing can interpose their
# functions, so the compiler inlines and calls them as it would for an executable alone.
function(make_shareable)
  foreach(target ${ARGN})
    set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON)
    target_compile_options(${target} PRIVATE -fno-semantic-interposition)
  endforeach()
endfunction()
