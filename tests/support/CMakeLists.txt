jobshop_layer(jobshop_test_support PUBLIC jobshop_model jobshop_io PRIVATE fmt::fmt SQLite::SQLite3)
