# Every folder is picked up, so a new solver needs no line here.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
add_library(chromatune_library STATIC ${sources})
set_target_properties(chromatune_library PROPERTIES OUTPUT_NAME chromatune)
set_source_files_properties(core/version.c PROPERTIES
                            COMPILE_DEFINITIONS CHROMATUNE_VERSION="${PROJECT_VERSION}")
target_include_directories(chromatune_library PUBLIC . include)
target_link_libraries(chromatune_library PUBLIC chromatune_kernels PkgConfig::CJSON ZLIB::ZLIB m)
target_link_libraries(chromatune_library PRIVATE OpenMP::OpenMP_C Threads::Threads)
