jobshop_layer(jobshop_model PRIVATE fmt::fmt Boost::headers)
target_include_directories(jobshop_model SYSTEM PRIVATE ${CCTZ_INCLUDE_DIR})
