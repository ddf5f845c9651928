#include "app/init.hpp"

#include <fmt/format.h>

#include <system_error>

#include "io/files/input.hpp"
#include "io/files/outputs.hpp"
#include "model/shop_builder.hpp"

namespace jobshop::app {
namespace {

void check_init_options(const InitOptions& options) {
  const ReadOptions& reading = options.reading;
  if (options.exports.empty()) throw InputError("jobshop init: name an export");
  if (!reading.data.empty()) throw InputError("--data: init takes the export as its argument");
  if (options.to.empty()) return;
  io::check_spares_inputs(options.to, options.exports);
  const std::string ending = io::lower_case_ending(options.to);
  if (ending != ".yaml" && ending != ".yml")
    throw InputError(options.to.string(), "the name of a plant file must end in .yaml");
  std::error_code ignored;
  if (!options.overwrite && std::filesystem::exists(options.to, ignored)) {
    throw InputError(options.to.string(),
                     "the file exists, and may hold your edits; choose another name, or give --force");
  }
  io::check_writable(options.to);
}

/// The export as seen from the folder of the plant file. One that was named from the root stays so, unless it
/// lies in that folder.
std::string seen_from(const std::filesystem::path& folder, const std::filesystem::path& path) {
  if (path == "-" || folder.empty()) return path.string();
  // The file itself may be a link to the latest export, which must stay a link.
  std::error_code ignored;
  const std::filesystem::path way =
      std::filesystem::relative(std::filesystem::absolute(path).parent_path(), folder, ignored);
  if (way.empty() || (path.is_absolute() && *way.begin() == ".."))
    return std::filesystem::absolute(path).string();
  return (way / path.filename()).lexically_normal().string();
}

}  // namespace

InitResult init(const InitOptions& options, const Warn& warn) {
  check_init_options(options);
  const std::filesystem::path folder = options.to.parent_path();
  std::vector<std::string> files;
  files.reserve(options.exports.size());
  for (const std::filesystem::path& path : options.exports) files.push_back(seen_from(folder, path));

  io::Exports exports(folder);
  Diagnostics diagnostics;
  InitResult result{.draft = io::draft_plant(files, exports, options.reading, options.today, diagnostics)};
  if (!options.to.empty()) io::write_file(options.to, result.draft.text);
  try {
    const std::string source = options.to.empty() ? "plant.yaml" : options.to.string();
    ShopSpec spec =
        io::read_shop_and_imports(result.draft.text, source, exports, options.reading, diagnostics);
    result.shop.emplace(build_shop(std::move(spec), diagnostics), options.to);
  } catch (const InputError& error) {
    result.faults = error.what();
  }
  pass_warnings(diagnostics, warn);
  return result;
}

}  // namespace jobshop::app
