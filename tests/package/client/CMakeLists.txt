# A project of someone else's that uses the library: fetched if REPOSITORY is set, else installed.
cmake_minimum_required(VERSION 3.22)
project(client C)

if(REPOSITORY)
  include(FetchContent)
  FetchContent_Declare(euf_ldc GIT_REPOSITORY ${REPOSITORY} GIT_TAG main)
  FetchContent_MakeAvailable(euf_ldc)
else()
  find_package(euf_ldc 0.1 REQUIRED)
endif()

add_executable(shared_client client.c)
target_link_libraries(shared_client PRIVATE euf_ldc::euf_ldc)

add_executable(static_client client.c)
target_link_libraries(static_client PRIVATE euf_ldc::static)
