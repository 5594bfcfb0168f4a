# Builds the example against an installed emend, or with -DEMEND_GIT=URL against one that it fetches.
cmake_minimum_required(VERSION 3.21)
project(emend-example LANGUAGES C)

if(EMEND_GIT)
  include(FetchContent)
  FetchContent_Declare(emend GIT_REPOSITORY ${EMEND_GIT} GIT_TAG main)
  FetchContent_MakeAvailable(emend)
else()
  find_package(emend REQUIRED)
endif()

add_executable(correct correct.c)
target_link_libraries(correct PRIVATE emend::emend) # or emend::static
