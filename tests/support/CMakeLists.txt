jobshop_layer(jobshop_test_support PUBLIC jobshop_model jobshop_io PRIVATE Boost::headers fmt::fmt SQLite::SQLite3)
