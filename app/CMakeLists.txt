jobshop_layer(jobshop_app EXCLUDE "^library/" PUBLIC jobshop_io jobshop_repair
              PRIVATE fmt::fmt nlohmann_json::nlohmann_json)
add_subdirectory(library)
