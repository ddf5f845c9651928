jobshop_layer(jobshop_csp PRIVATE fmt::fmt Boost::headers)
target_include_directories(jobshop_csp PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
