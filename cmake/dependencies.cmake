find_package(Threads REQUIRED)
find_package(Boost 1.74 REQUIRED CONFIG)
find_package(fmt REQUIRED)
find_package(yaml-cpp REQUIRED)
find_package(SQLite3 3.37 REQUIRED)
find_package(nlohmann_json REQUIRED)
# A prefix that brings other dependencies may bring GNU's iconv.h too, which hides that of the C library.
find_file(ICONV_HEADER iconv.h)
if(ICONV_HEADER)
  file(STRINGS ${ICONV_HEADER} is_gnu_libiconv REGEX "define _LIBICONV_VERSION")
  if(is_gnu_libiconv)
    set(Iconv_IS_BUILT_IN FALSE)
  endif()
endif()
find_package(Iconv REQUIRED)
# Its civil time needs no library.
find_path(CCTZ_INCLUDE_DIR cctz/civil_time.h REQUIRED)

# Defines the target jobshop_deps::NAME. Debian's CMake package of libzip names programs that it does not
# install, and libxlsxwriter has none.
function(jobshop_find_c_library name header debian_package)
  find_path(${name}_INCLUDE_DIR ${header})
  find_library(${name}_LIBRARY ${name})
  if(NOT ${name}_INCLUDE_DIR OR NOT ${name}_LIBRARY)
    message(FATAL_ERROR "lib${name} and its ${header} are needed for workbooks; on Debian, install ${debian_package}")
  endif()
  add_library(jobshop_deps::${name} UNKNOWN IMPORTED)
  set_target_properties(jobshop_deps::${name} PROPERTIES IMPORTED_LOCATION ${${name}_LIBRARY}
                                                         INTERFACE_INCLUDE_DIRECTORIES ${${name}_INCLUDE_DIR})
endfunction()
jobshop_find_c_library(expat expat.h libexpat1-dev)
jobshop_find_c_library(xlsxwriter xlsxwriter.h libxlsxwriter-dev)
jobshop_find_c_library(zip zip.h libzip-dev)

# Before 0.8, yaml-cpp's target has no namespace.
if(NOT TARGET yaml-cpp::yaml-cpp)
  add_library(yaml-cpp::yaml-cpp ALIAS yaml-cpp)
endif()
