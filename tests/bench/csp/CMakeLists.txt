# Built only on request, and only where Gecode (libgecode-dev) is installed.
foreach(part int search kernel support)
  find_library(GECODE_${part} gecode${part})
  if(NOT GECODE_${part})
    return()
  endif()
  list(APPEND gecode ${GECODE_${part}})
endforeach()

add_executable(bench_csp EXCLUDE_FROM_ALL main.cpp gecode_models.cpp)
jobshop_configure(bench_csp)
target_link_libraries(bench_csp PRIVATE jobshop_io fmt::fmt Threads::Threads ${gecode})
set_target_properties(bench_csp PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
