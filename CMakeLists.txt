cmake_minimum_required(VERSION 3.18)
project(chromatune VERSION 0.1.0 LANGUAGES C)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
option(CHROMATUNE_TESTS "Build the tests (needs cmocka)" OFF)
option(CHROMATUNE_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(CHROMATUNE_WERROR "Treat compiler warnings as errors" OFF)

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

add_compile_definitions(_GNU_SOURCE)
# A fused multiply-add rounds differently, which would give each CPU kernel its own trajectory.
add_compile_options(-Wall -Wextra -Wshadow -Wstrict-prototypes -Wvla -ffp-contract=off)
if(CHROMATUNE_WERROR)
  add_compile_options(-Werror)
endif()
if(CHROMATUNE_SANITIZE)
  add_compile_options(-g -fsanitize=address,undefined,float-cast-overflow
                      -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=address,undefined,float-cast-overflow)
endif()

find_package(ZLIB REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(CJSON REQUIRED IMPORTED_TARGET libcjson)

add_subdirectory(kernels)
add_subdirectory(solvers)
add_subdirectory(wrapper)
add_subdirectory(tools)
if(CHROMATUNE_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
