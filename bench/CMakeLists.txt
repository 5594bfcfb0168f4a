set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

add_executable(example ../examples/correct.c)
target_link_libraries(example PRIVATE emend::static)

add_executable(bench-shuffle shuffle.c naive_shuffle.c)
target_link_libraries(bench-shuffle PRIVATE emend-engine)
