set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The jobshop project" CACHE STRING "The Debian package's maintainer")
set(CPACK_PACKAGE_DESCRIPTION
    "Plans jobs on machines and people, with shifts, changeovers and due dates,\n"
    "and repairs the plan after a breakdown. A command and a C++ library.")
string(JOIN "" CPACK_PACKAGE_DESCRIPTION ${CPACK_PACKAGE_DESCRIPTION})
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS tzdata)  # Read at run time, so no linker knows of it.
include(CPack)
