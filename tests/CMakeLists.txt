pkg_check_modules(CMOCKA REQUIRED IMPORTED_TARGET cmocka)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)

file(GLOB unit_tests CONFIGURE_DEPENDS unit/test_*.c)
foreach(source ${unit_tests})
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE chromatune_commands PkgConfig::CMOCKA)
  add_test(NAME ${name} COMMAND ${name})
endforeach()

# `chromatune` with made-up parameter tables, for the tests of `space`.
add_executable(chromatune-spaces spaces/registry.c ${PROJECT_SOURCE_DIR}/tools/chromatune/main.c)
target_link_libraries(chromatune-spaces PRIVATE chromatune_commands)

add_subdirectory(faulty)
add_subdirectory(api)
add_subdirectory(cuda)
