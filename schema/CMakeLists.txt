add_executable(generate_schema generate.cpp)
jobshop_configure(generate_schema)
target_compile_options(generate_schema PRIVATE -O0)
target_link_libraries(generate_schema PRIVATE nlohmann_json::nlohmann_json)

set(committed ${CMAKE_CURRENT_SOURCE_DIR}/shop.schema.json)
add_custom_target(update_schema COMMAND generate_schema --write ${committed})
add_test(NAME schema_is_current COMMAND generate_schema --check ${committed})
