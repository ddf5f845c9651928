jobshop_layer(jobshop_io PUBLIC jobshop_model jobshop_csp
              PRIVATE fmt::fmt yaml-cpp SQLite::SQLite3 nlohmann_json::nlohmann_json Iconv::Iconv)
