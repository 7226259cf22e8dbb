# Points an imported target at its static archive, if the compiler has one. Each shared library adds
# about a fifth of an empty program's start-up to every tuner call.
function(link_statically target archive)
  execute_process(COMMAND ${CMAKE_C_COMPILER} -print-file-name=${archive}
                  OUTPUT_VARIABLE path OUTPUT_STRIP_TRAILING_WHITESPACE)
  if(NOT IS_ABSOLUTE "${path}")
    return()
  endif()
  get_target_property(type ${target} TYPE)
  if(type STREQUAL "INTERFACE_LIBRARY")
    set_target_properties(${target} PROPERTIES
                          INTERFACE_LINK_LIBRARIES "${path};pthread;${CMAKE_DL_LIBS}")
  else()
    set_target_properties(${target} PROPERTIES IMPORTED_LOCATION ${path}
                                               IMPORTED_LOCATION_RELEASE ${path})
  endif()
endfunction()
