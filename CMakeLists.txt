cmake_minimum_required(VERSION 3.22)
project(
  euf_ldc
  VERSION 0.1.0
  DESCRIPTION "An SMT solver for equality with uninterpreted functions"
  LANGUAGES C CXX)

option(EUF_LDC_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(EUF_LDC_LTO "Optimise release builds at link time" ${PROJECT_IS_TOP_LEVEL})
option(EUF_LDC_WERROR "Treat warnings as errors" OFF)
set(EUF_LDC_SANITIZE "" CACHE STRING "Sanitizers to build with, as -fsanitize takes them")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()

include(cmake/compiler.cmake)
include(cmake/dependencies.cmake)
include(cmake/targets.cmake)

# A layer includes from its own folder and from the layers that it links, so an include that
# points upwards does not compile.
euf_ldc_layer(core core)
target_link_libraries(core PUBLIC Threads::Threads ${CMAKE_DL_LIBS} m)
include(cmake/sat_backends.cmake)

euf_ldc_layer(theory theory)
target_include_directories(theory PUBLIC include)
target_link_libraries(theory PUBLIC core)

euf_ldc_layer(ldc ldc)
target_link_libraries(ldc PUBLIC theory euf_ldc_metis)

euf_ldc_layer(frontend frontend EXCLUDE "/frontend/(cli|mpi)/")
target_link_libraries(frontend PUBLIC ldc euf_ldc_zlib euf_ldc_lzma euf_ldc_zstd)

euf_ldc_layer(cli frontend/cli EXCLUDE "/main\\.c$")
target_link_libraries(cli PUBLIC frontend)

if(EXISTS ${PROJECT_SOURCE_DIR}/frontend/cli/main.c)
  euf_ldc_program(euf-ldc frontend/cli/main.c)
  target_link_libraries(euf-ldc PRIVATE cli)
endif()

if(EUF_LDC_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()

include(cmake/mpi.cmake OPTIONAL)
