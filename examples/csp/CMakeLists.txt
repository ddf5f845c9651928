# Builds an example program, and tests that its output matches `answer`.
function(jobshop_csp_example name answer)
  add_executable(csp_${name} ${name}.cpp)
  jobshop_configure(csp_${name})
  target_link_libraries(csp_${name} PRIVATE jobshop_csp)
  add_test(NAME csp_${name} COMMAND csp_${name})
  set_tests_properties(csp_${name} PROPERTIES PASS_REGULAR_EXPRESSION "${answer}")
endfunction()

jobshop_csp_example(queens "^1000 queens placed")
jobshop_csp_example(phase_transition "peaks at (2|2\\.5|3) ")
