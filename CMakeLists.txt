cmake_minimum_required(VERSION 3.20)
project(emend VERSION 0.1.0 LANGUAGES C)

option(EMEND_WERROR "Treat compiler warnings as errors" OFF)
option(EMEND_SANITIZE "Build with AddressSanitizer and UBSan" OFF)
option(EMEND_TESTS "Build the tests and benchmarks" OFF)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_C_STANDARD 17)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

add_compile_definitions(_POSIX_C_SOURCE=200809L)
# Contraction into fused multiplies would make the ranker's scores depend on the processor.
add_compile_options(-ffp-contract=off -fno-math-errno -fno-trapping-math
  -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes -Wmissing-prototypes
  -Wvla -Wundef -Wwrite-strings -Wformat-security -Wno-missing-field-initializers)
if(EMEND_WERROR)
  add_compile_options(-Werror)
endif()
if(EMEND_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -g)
  add_link_options(-fsanitize=address,undefined)
endif()

find_package(PkgConfig REQUIRED)
pkg_check_modules(LIBRARIES REQUIRED IMPORTED_TARGET sqlite3 hunspell libutf8proc jansson)

set(data_directory ${PROJECT_BINARY_DIR}/data)

set(library_sources)
foreach(folder base formalism db lexicon morph parser generator pipeline)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.c)
  list(APPEND library_sources ${sources})
endforeach()
add_library(libemend ${library_sources})
set_target_properties(libemend PROPERTIES OUTPUT_NAME emend)
target_include_directories(libemend PUBLIC include ${PROJECT_SOURCE_DIR})
target_compile_definitions(libemend PRIVATE
  EMEND_VERSION="${PROJECT_VERSION}" EMEND_DATA_DIRECTORY="${data_directory}")
target_link_libraries(libemend PUBLIC PkgConfig::LIBRARIES m)

file(GLOB sources CONFIGURE_DEPENDS app/*.c)
add_executable(emend ${sources})
target_link_libraries(emend PRIVATE libemend)

file(GLOB sources CONFIGURE_DEPENDS trainer/*.c)
add_executable(emend-train ${sources})
target_link_libraries(emend-train PRIVATE libemend)

foreach(language en)
  set(source ${PROJECT_SOURCE_DIR}/grammars/${language})
  set(built ${data_directory}/${language})
  file(GLOB_RECURSE grammar_files CONFIGURE_DEPENDS ${source}/*)
  add_custom_command(
    OUTPUT ${built}/grammar.image ${built}/lexicon.db ${built}/ranker.weights
    COMMAND ${CMAKE_COMMAND} -E make_directory ${built}
    COMMAND emend grammar build --grammar ${source} ${built}
    DEPENDS emend ${grammar_files}
    COMMENT "Compiling the grammar and lexicon for ${language}"
    VERBATIM)
  add_custom_target(language-${language} ALL DEPENDS ${built}/grammar.image)
endforeach()

if(EMEND_TESTS)
  add_executable(bench-shuffle bench/shuffle.c bench/naive_shuffle.c)
  target_link_libraries(bench-shuffle PRIVATE libemend)
  enable_testing()
  add_subdirectory(tests)
endif()
