# Adds delay_load.c to the program, where the C library is glibc and METIS is a shared library.

include(CheckIncludeFile)
check_include_file(gnu/lib-names.h EUF_LDC_HAS_GLIBC)
execute_process(COMMAND ${CMAKE_OBJDUMP} -p ${EUF_LDC_METIS_LIBRARY} OUTPUT_VARIABLE metis_headers
                ERROR_QUIET)

if(EUF_LDC_HAS_GLIBC AND NOT EUF_LDC_SANITIZE AND metis_headers MATCHES "SONAME +([^\n]+)")
  target_sources(euf-ldc PRIVATE cmake/delay_load.c)
  set_source_files_properties(
    cmake/delay_load.c PROPERTIES COMPILE_DEFINITIONS METIS_SO="${CMAKE_MATCH_1}"
                                  COMPILE_OPTIONS "-fno-lto;-fno-builtin")
endif()
