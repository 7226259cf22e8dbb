add_library(chromatune_cuda STATIC without_cuda.c)
target_include_directories(chromatune_cuda PUBLIC ..)
