jobshop_layer(jobshop_model PRIVATE fmt::fmt Boost::headers ${CCTZ_LIBRARY})
