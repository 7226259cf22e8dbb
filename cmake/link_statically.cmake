# Gives executables an imported target's static archive, if the compiler has one. Each shared library
# adds about a fifth of an empty program's start-up to every tuner call. A shared library of ours
# keeps the shared one, which it has in common with its host program.
function(link_statically target archive)
  execute_process(COMMAND ${CMAKE_C_COMPILER} -print-file-name=${archive}
                  OUTPUT_VARIABLE path OUTPUT_STRIP_TRAILING_WHITESPACE)
  if(NOT IS_ABSOLUTE "${path}")
    return()
  endif()
  set(for_executable "$<STREQUAL:$<TARGET_PROPERTY:TYPE>,EXECUTABLE>")
  set(static ${path} pthread ${CMAKE_DL_LIBS})
  get_target_property(shared ${target} INTERFACE_LINK_LIBRARIES)
  list(TRANSFORM static REPLACE ".+" "$<${for_executable}:\\0>")
  list(TRANSFORM shared REPLACE ".+" "$<$<NOT:${for_executable}>:\\0>")
  set_target_properties(${target} PROPERTIES INTERFACE_LINK_LIBRARIES "${static};${shared}")
endfunction()
