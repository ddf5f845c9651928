cmake_minimum_required(VERSION 3.25)
project(jobshop VERSION 0.1.0 DESCRIPTION "A job-shop scheduler" LANGUAGES CXX)

option(JOBSHOP_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(JOBSHOP_WERROR "Treat compiler warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()

include(cmake/dependencies.cmake)
include(cmake/targets.cmake)

add_subdirectory(model)
add_subdirectory(scheduler)
add_subdirectory(repair)
add_subdirectory(io)
add_subdirectory(cli)

if(JOBSHOP_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
