foreach(check installed deb fetched)
  add_test(NAME package_${check} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/check.sh ${PROJECT_BINARY_DIR} ${check})
  set_tests_properties(package_${check} PROPERTIES LABELS package)
endforeach()
# Both write the build's list of installed files.
set_tests_properties(package_installed package_deb PROPERTIES RESOURCE_LOCK install)

# The checks above build the examples from outside. This target is for the linter.
file(GLOB examples ${PROJECT_SOURCE_DIR}/examples/library/*.cpp)
add_library(library_examples OBJECT EXCLUDE_FROM_ALL ${examples})
jobshop_configure(library_examples)
set_target_properties(library_examples PROPERTIES UNITY_BUILD OFF)
target_link_libraries(library_examples PRIVATE jobshop::api jobshop::csp)
