jobshop_layer(jobshop_csp PRIVATE fmt::fmt Boost::headers)
