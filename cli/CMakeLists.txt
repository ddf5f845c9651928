find_package(CLI11 REQUIRED)

jobshop_layer(jobshop_cli EXCLUDE "^main\\.cpp$" PUBLIC jobshop_app PRIVATE fmt::fmt CLI11::CLI11 Threads::Threads)
target_compile_definitions(jobshop_cli PRIVATE JOBSHOP_VERSION="${PROJECT_VERSION}")
# The work is done in the layers below, so this one is built for a short compile.
target_compile_options(jobshop_cli PRIVATE $<$<CONFIG:Release>:-O1>)
# CLI11 is slow to optimise, and runs once.
set_source_files_properties(framework/parser.cpp PROPERTIES COMPILE_OPTIONS -O0 SKIP_UNITY_BUILD_INCLUSION ON)

add_executable(jobshop main.cpp)
jobshop_configure(jobshop)
target_link_libraries(jobshop PRIVATE jobshop_cli)
set_target_properties(jobshop PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
install(TARGETS jobshop)
