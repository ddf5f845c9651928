# A project of its own, to copy. It uses an installed jobshop, or with -DJOBSHOP_GIT=URL fetches and builds one.
cmake_minimum_required(VERSION 3.25)
project(jobshop_examples LANGUAGES CXX)

if(JOBSHOP_GIT)
  include(FetchContent)
  FetchContent_Declare(jobshop GIT_REPOSITORY ${JOBSHOP_GIT} GIT_TAG main)
  FetchContent_MakeAvailable(jobshop)
else()
  find_package(jobshop 0.1 REQUIRED)
endif()

add_executable(plan plan.cpp)
target_link_libraries(plan PRIVATE jobshop::api)

add_executable(breakdown breakdown.cpp)
target_link_libraries(breakdown PRIVATE jobshop::api)

add_executable(money money.cpp)
target_link_libraries(money PRIVATE jobshop::csp)
