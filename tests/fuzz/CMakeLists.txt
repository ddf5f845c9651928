# The same targets serve the fuzzer, which run.sh builds, and a test that replays the inputs that are kept.
add_library(jobshop_fuzz_targets STATIC targets.cpp)
jobshop_configure(jobshop_fuzz_targets)
target_link_libraries(jobshop_fuzz_targets PUBLIC jobshop_test_support)

jobshop_test(fuzz_inputs replay jobshop_fuzz_targets)

add_executable(fuzzer EXCLUDE_FROM_ALL fuzzer.cpp)
jobshop_configure(fuzzer)
target_link_libraries(fuzzer PRIVATE jobshop_fuzz_targets -fsanitize=fuzzer)
