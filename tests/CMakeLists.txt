find_package(GTest REQUIRED)

# A test program `test_NAME` of the *.cpp files in one folder. Test code is not optimised, since it takes
# longer to compile than to run.
function(jobshop_test name folder)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  if(NOT sources)
    return()
  endif()
  add_executable(test_${name} ${sources})
  jobshop_configure(test_${name})
  target_compile_options(test_${name} PRIVATE -O0)
  target_compile_definitions(test_${name} PRIVATE JOBSHOP_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                                                  JOBSHOP_PROGRAM="${PROJECT_BINARY_DIR}/jobshop")
  target_link_libraries(test_${name} PRIVATE ${ARGN} fmt::fmt GTest::gmock GTest::gtest_main)
  add_test(NAME ${name} COMMAND test_${name} --gtest_brief=1)
endfunction()

add_subdirectory(support)

jobshop_test(model model jobshop_test_support)
jobshop_test(time model/time jobshop_test_support ${CCTZ_LIBRARY})
jobshop_test(csp_engine scheduler/csp jobshop_csp)
jobshop_test(csp_toolbox scheduler/csp/toolbox jobshop_csp jobshop_io)
add_subdirectory(../examples/csp csp_examples)
add_subdirectory(bench/csp)
jobshop_test(scheduler scheduler jobshop_scheduler jobshop_test_support)
jobshop_test(exact scheduler/exact jobshop_scheduler jobshop_test_support)
jobshop_test(local scheduler/local jobshop_scheduler jobshop_test_support)
jobshop_test(repair repair jobshop_repair jobshop_test_support)
jobshop_test(io io jobshop_test_support)
jobshop_test(tables io/tables jobshop_test_support SQLite::SQLite3)
jobshop_test(views io/views jobshop_test_support nlohmann_json::nlohmann_json)
jobshop_test(cli cli jobshop_test_support nlohmann_json::nlohmann_json SQLite::SQLite3)
add_dependencies(test_cli jobshop)
jobshop_test(library library jobshop::api)
target_sources(test_library PRIVATE cli/program.cpp)

# Each test_*.py is a program that gets the path of `jobshop`. The system's Python has the packages of ./dev.
find_program(JOBSHOP_PYTHON python3 HINTS /usr/bin REQUIRED)
file(GLOB_RECURSE scripts CONFIGURE_DEPENDS test_*.py)
foreach(script ${scripts})
  cmake_path(GET script STEM name)
  string(REGEX REPLACE "^test_" "" name ${name})
  add_test(NAME ${name} COMMAND ${JOBSHOP_PYTHON} ${script} $<TARGET_FILE:jobshop>)
  set_tests_properties(${name} PROPERTIES LABELS python)
endforeach()

add_subdirectory(fuzz)
add_subdirectory(package)

add_executable(check_learning EXCLUDE_FROM_ALL bench/proofs/check_learning.cpp)
jobshop_configure(check_learning)
target_link_libraries(check_learning PRIVATE jobshop_scheduler jobshop_io fmt::fmt)
