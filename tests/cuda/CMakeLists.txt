include(CheckLanguage)
if(TARGET chromatune_cuda_headers)
  check_language(CXX)
endif()
if(NOT TARGET chromatune_cuda_headers OR NOT CMAKE_CXX_COMPILER)
  add_test(NAME cuda_needs_nvcc COMMAND ${CMAKE_COMMAND} -E echo "Skipped: built without CUDA")
  set_tests_properties(cuda_needs_nvcc PROPERTIES SKIP_REGULAR_EXPRESSION Skipped)
  return()
endif()
enable_language(CXX)
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_EXTENSIONS OFF)

add_library(cuda_shim OBJECT shim/fiber.c shim/grid.c)
set_target_properties(cuda_shim PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_include_directories(cuda_shim PUBLIC ${PROJECT_SOURCE_DIR}/kernels)
target_link_libraries(cuda_shim PUBLIC chromatune_cuda_headers)
if(CHROMATUNE_SANITIZE)
  target_compile_definitions(cuda_shim PUBLIC SHIM_SANITIZED)
endif()

# In a folder of its own, so that only a test that asks for it finds it.
add_library(cuda_stand_in SHARED shim/stand_in.c shim/kernels.cpp)
set_target_properties(cuda_stand_in PROPERTIES OUTPUT_NAME cuda SOVERSION 1
                      LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/stand-in)
target_link_libraries(cuda_stand_in PRIVATE cuda_shim)
target_link_options(cuda_stand_in PRIVATE LINKER:-Bsymbolic-functions)

function(add_cuda_test name source)
  add_executable(${name} ${source})
  target_include_directories(${name} PRIVATE ../unit)
  target_link_libraries(${name} PRIVATE PkgConfig::CMOCKA ${ARGN})
  add_test(NAME ${name} COMMAND ${name})
endfunction()

add_cuda_test(test_cuda_shim test_shim.cpp cuda_shim)
# dlopen takes a library that is already loaded, so these two get the stand-in.
add_cuda_test(test_cuda_kernels test_kernels.c chromatune_library cuda_stand_in)
add_cuda_test(test_cuda_host test_host.c chromatune_library cuda_stand_in)

add_cuda_test(test_cuda_device test_kernels.c chromatune_library)
target_compile_definitions(test_cuda_device PRIVATE ON_DEVICE)
# The real driver maps memory where ASan would forbid it, and keeps some until the end.
set_tests_properties(test_cuda_device PROPERTIES SKIP_RETURN_CODE 77
                     ENVIRONMENT ASAN_OPTIONS=protect_shadow_gap=0:detect_leaks=0)
