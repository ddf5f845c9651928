#include "app/json/json.hpp"
#include "app/json/values.hpp"

namespace jobshop::app {

std::string to_json(std::span<const PlacedError> errors) {
  const auto known = [](std::uint32_t number) { return number > 0 ? Json(number) : Json(); };
  Json list = Json::array();
  for (const PlacedError& error : errors) {
    Json entry = {{"file", error.file.empty() ? Json() : Json(error.file)},
                  {"line", known(error.line)},
                  {"column", known(error.column)},
                  {"message", error.message}};
    if (!error.sheet.empty()) entry["sheet"] = error.sheet;
    list.push_back(std::move(entry));
  }
  return json_text({{"status", "error"}, {"errors", list}});
}

}  // namespace jobshop::app
