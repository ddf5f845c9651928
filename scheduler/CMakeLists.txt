add_subdirectory(csp)
jobshop_layer(jobshop_scheduler EXCLUDE "^csp/" PUBLIC jobshop_model jobshop_csp PRIVATE fmt::fmt Threads::Threads)
