add_subdirectory(csp)
jobshop_layer(jobshop_scheduler EXCLUDE "^csp/" PUBLIC jobshop_model jobshop_csp PRIVATE fmt::fmt Threads::Threads)
# Their inner loops are several times faster as vector instructions, which -O2 alone does not make.
set_source_files_properties(search/dispatch/lagrangian_heuristic.cpp bounds/lagrangian/job_subproblem.cpp
                            PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O3> SKIP_UNITY_BUILD_INCLUSION ON)
