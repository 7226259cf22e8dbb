# The commands are a library so that unit tests can link their parts.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS chromatune/*.c)
list(FILTER sources EXCLUDE REGEX "/chromatune/main\\.c$")
add_library(chromatune_commands STATIC ${sources})
target_link_libraries(chromatune_commands PUBLIC chromatune_wrapper)

add_executable(chromatune chromatune/main.c)
target_link_libraries(chromatune PRIVATE chromatune_commands)
