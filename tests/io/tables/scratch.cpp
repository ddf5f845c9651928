#include "tests/io/tables/scratch.hpp"

#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <fstream>

#include "io/files/input.hpp"
#include "io/save.hpp"
#include "io/yaml/yaml_shop.hpp"
#include "model/shop_builder.hpp"

namespace jobshop::test {
namespace {

void spell_out_defaults(std::vector<OperationSpec>& operations) {
  int position = 0;
  for (OperationSpec& operation : operations) {
    ++position;
    if (!operation.id.given()) operation.id.value = std::to_string(position);
    for (NeedSpec& need : operation.needs) {
      if (!need.units.given()) need.units.value = "1";
    }
  }
}

}  // namespace

Scratch::Scratch() {
  std::string name = (std::filesystem::temp_directory_path() / "jobshop-tables-XXXXXX").string();
  if (mkdtemp(name.data()) == nullptr) throw std::runtime_error("cannot create " + name);
  root_ = name;
}

Scratch::~Scratch() {
  std::error_code ignored;
  std::filesystem::remove_all(root_, ignored);
}

std::filesystem::path Scratch::write(std::string_view name, std::string_view content) const {
  std::filesystem::path path = root_ / name;
  std::filesystem::create_directories(path.parent_path());
  std::ofstream(path, std::ios::binary) << content;
  return path;
}

std::string Scratch::read(std::string_view name) const {
  return io::read_bytes(root_ / name, 16 * io::kMebibyte);
}

std::vector<std::string> Scratch::names(std::string_view folder) const {
  std::vector<std::string> found;
  for (const auto& entry : std::filesystem::directory_iterator(root_ / folder))
    found.push_back(entry.path().filename());
  std::ranges::sort(found);
  return found;
}

OtherUser::OtherUser() {
  constexpr uid_t kNobody = 65534;
  if (seteuid(kNobody) != 0) throw std::runtime_error("cannot act as another user");
}

OtherUser::~OtherUser() {
  if (seteuid(0) != 0) std::abort();
}

std::filesystem::path stored_file(std::string_view name) {
  return std::filesystem::path(JOBSHOP_SOURCE_DIR) / "tests/io/tables/stored" / name;
}

std::string input_error_of(const std::function<void()>& action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.what();
  }
  return "no error";
}

Shop load_shop(const std::filesystem::path& path, const io::ReadOptions& options) {
  Diagnostics diagnostics;
  return build_shop(io::load_shop_spec(path, options, diagnostics), diagnostics);
}

void save_shop(const std::filesystem::path& path, const Shop& shop, bool semicolons) {
  io::Outputs outputs;
  io::stage_shop(outputs, path, *shop.spec, semicolons ? io::CsvStyle::kSemicolon : io::CsvStyle::kComma);
  outputs.commit();
}

std::string canonical_yaml(const Shop& shop) {
  ShopSpec spec = *shop.spec;
  for (RoutingSpec& routing : spec.routings) spell_out_defaults(routing.operations);
  for (JobSpec& job : spec.jobs) spell_out_defaults(job.operations);
  return io::shop_to_yaml(spec);
}

}  // namespace jobshop::test
