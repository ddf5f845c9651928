cmake_minimum_required(VERSION 3.25)
project(jobshop VERSION 0.1.0 DESCRIPTION "A job-shop scheduler" LANGUAGES CXX)

option(JOBSHOP_COMMAND "Build and install the command, not only the libraries" ${PROJECT_IS_TOP_LEVEL})
option(JOBSHOP_TESTS "Build the tests, which need the command" ${JOBSHOP_COMMAND})
option(JOBSHOP_WERROR "Treat compiler warnings as errors" OFF)

include(cmake/defaults.cmake)
include(cmake/dependencies.cmake)
include(cmake/targets.cmake)

add_subdirectory(model)
add_subdirectory(scheduler)
add_subdirectory(repair)
add_subdirectory(io)
add_subdirectory(app)
include(cmake/install.cmake)

if(JOBSHOP_COMMAND)
  add_subdirectory(cli)
endif()

if(JOBSHOP_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()

if(PROJECT_IS_TOP_LEVEL)
  include(cmake/package.cmake)
endif()
