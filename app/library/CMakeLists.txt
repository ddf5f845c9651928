# The two installed libraries. They are shared, so that a user needs none of our dependencies' headers.
function(jobshop_public_library name output headers)
  set(target jobshop_public_${name})
  add_library(${target} SHARED ${ARGN})
  add_library(jobshop::${name} ALIAS ${target})
  jobshop_configure(${target})
  target_sources(${target} PUBLIC FILE_SET HEADERS BASE_DIRS ${headers} FILES ${headers}/jobshop/${output}.hpp)
  # Source compatibility is kept for good, and binary compatibility within a minor version.
  set_target_properties(${target} PROPERTIES EXPORT_NAME ${name} LINKER_LANGUAGE CXX VERSION ${PROJECT_VERSION}
                                             SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})
  target_link_options(${target} PRIVATE $<$<PLATFORM_ID:Linux>:LINKER:--exclude-libs,ALL>)
endfunction()

jobshop_public_library(api jobshop ${CMAKE_CURRENT_SOURCE_DIR}/include jobshop.cpp)
set_target_properties(jobshop_public_api PROPERTIES OUTPUT_NAME jobshop)
target_compile_definitions(jobshop_public_api PRIVATE JOBSHOP_VERSION="${PROJECT_VERSION}")
target_link_libraries(jobshop_public_api PRIVATE jobshop_app fmt::fmt)

jobshop_public_library(csp csp ${PROJECT_SOURCE_DIR}/scheduler/csp/include $<TARGET_OBJECTS:jobshop_csp>)
set_target_properties(jobshop_public_csp PROPERTIES OUTPUT_NAME jobshop-csp)
target_link_libraries(jobshop_public_csp PRIVATE jobshop_csp)
