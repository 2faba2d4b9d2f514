# What `cmake --install` copies, and the Debian package that `cpack` makes of it.

# Debian's multiarch folder is not searched under other prefixes, and lib is searched under all.
set(CMAKE_INSTALL_LIBDIR lib CACHE STRING "Where libraries go, below the prefix")
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

install(TARGETS euf-ldc)
install(TARGETS ${EUF_LDC_LIBRARIES} EXPORT euf_ldc
        INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/euf_ldc TYPE INCLUDE)
install(FILES docs/euf-ldc.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DATAROOTDIR}/doc/euf-ldc RENAME copyright)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/euf_ldc)
install(EXPORT euf_ldc NAMESPACE euf_ldc:: FILE euf_ldcConfig.cmake DESTINATION ${package_folder})
write_basic_package_version_file(euf_ldcConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/euf_ldcConfigVersion.cmake DESTINATION ${package_folder})

# The pkg-config file finds everything relative to itself, so the prefix can be chosen late.
file(RELATIVE_PATH headers_from_libraries ${CMAKE_INSTALL_FULL_LIBDIR}
     ${CMAKE_INSTALL_FULL_INCLUDEDIR})
list(TRANSFORM EUF_LDC_DEPENDENCIES PREPEND -l REGEX "^[^-/]" OUTPUT_VARIABLE private_libraries)
list(JOIN private_libraries " " private_libraries)
configure_file(cmake/euf_ldc.pc.in euf_ldc.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/euf_ldc.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME euf-ldc)
set(CPACK_PACKAGE_CONTACT "The euf-ldc project")
set(CPACK_PACKAGE_DESCRIPTION
    "Solves SMT-LIB QF_UF and DIMACS problems. Holds the program and the C library.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
# Only a client of the static library needs these.
set(CPACK_DEBIAN_PACKAGE_SUGGESTS
    "libcadical-dev, libmetis-dev, zlib1g-dev, liblzma-dev, libzstd-dev")
include(CPack)
