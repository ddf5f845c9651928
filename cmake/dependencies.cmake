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

# Before 0.8, yaml-cpp's target has no namespace.
if(NOT TARGET yaml-cpp::yaml-cpp)
  add_library(yaml-cpp::yaml-cpp ALIAS yaml-cpp)
endif()
