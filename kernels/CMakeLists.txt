# A file's suffix names its instruction set, and only that file is compiled for it: the binary
# runs on any CPU, and cpu/dispatch.c chooses at run time.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS cpu/*.c)
file(GLOB_RECURSE avx2_sources CONFIGURE_DEPENDS cpu/*_avx2.c)
file(GLOB_RECURSE avx512_sources CONFIGURE_DEPENDS cpu/*_avx512.c)
set(avx2_flags -mavx2 -mbmi -mbmi2 -mpopcnt)
set(avx512_flags ${avx2_flags} -mavx512f -mavx512bw -mavx512dq -mavx512vl)
set_source_files_properties(${avx2_sources} PROPERTIES COMPILE_OPTIONS "${avx2_flags}")
set_source_files_properties(${avx512_sources} PROPERTIES COMPILE_OPTIONS "${avx512_flags}")
if(NOT CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  list(REMOVE_ITEM sources ${avx2_sources} ${avx512_sources})
endif()

add_library(chromatune_kernels STATIC ${sources})
target_include_directories(chromatune_kernels PUBLIC .)

add_subdirectory(cuda)
make_shareable(chromatune_kernels chromatune_cuda)
target_link_libraries(chromatune_kernels PUBLIC chromatune_cuda)
target_link_libraries(chromatune_kernels PRIVATE OpenMP::OpenMP_C m)
