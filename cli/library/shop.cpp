#include <fmt/format.h>

#include "cli/library/access.hpp"
#include "io/save.hpp"
#include "io/yaml/yaml_shop.hpp"
#include "model/shop_builder.hpp"

namespace jobshop::api {
namespace {

std::vector<Text> as_texts(const std::vector<std::string>& names) {
  std::vector<Text> texts;
  texts.reserve(names.size());
  for (const std::string& name : names) texts.push_back({name});
  return texts;
}

OperationSpec as_spec(const Operation& operation) {
  OperationSpec spec{
      .id = {operation.id}, .duration = {.length = {operation.duration.text}}, .family = {operation.family}};
  for (const Need& need : operation.needs) {
    spec.needs.push_back(
        {.any_of = as_texts(need.any_of), .units = {need.units == 1 ? "" : std::to_string(need.units)}});
  }
  if (operation.after) {
    spec.after.emplace();
    for (const std::string& id : *operation.after) spec.after->push_back({.operation = {id}});
  }
  return spec;
}

JobSpec as_spec(const Job& job) {
  JobSpec spec{.id = {job.id},
               .routing = {job.routing},
               .quantity = {job.quantity.text},
               .release = {job.release.text},
               .due = {job.due.text},
               .deadline = {job.deadline.text},
               .weight = {job.weight.text},
               .after = as_texts(job.after)};
  for (const Operation& operation : job.operations) spec.operations.push_back(as_spec(operation));
  return spec;
}

Shop validated(ShopSpec spec, Diagnostics& diagnostics, const std::filesystem::path& path = {}) {
  jobshop::Shop shop = build_shop(std::move(spec), diagnostics);
  return Access::make({.shop = std::move(shop), .path = path, .warnings = diagnostics.warnings()});
}

}  // namespace

std::string_view version() { return JOBSHOP_VERSION; }

// Fifteen digits leave out the noise of binary fractions: 0.1 + 0.2 becomes 0.3.
Value::Value(double number) : text(fmt::format("{:.15g}", number)) {}

Shop Shop::load(const std::filesystem::path& path) {
  return with_public_errors([&path] {
    Diagnostics diagnostics;
    return validated(io::load_shop_spec(path, {}, diagnostics), diagnostics, path);
  });
}

Shop Shop::parse(std::string_view yaml) { return build({}, yaml); }

Shop Shop::build(const std::vector<Job>& jobs, std::string_view rest) {
  return with_public_errors([&] {
    Diagnostics diagnostics;
    ShopSpec spec =
        rest.empty() ? ShopSpec{.sources = {"shop"}} : io::read_yaml_shop(rest, "shop", diagnostics);
    for (const Job& job : jobs) spec.jobs.push_back(as_spec(job));
    return validated(std::move(spec), diagnostics);
  });
}

std::vector<std::string> Shop::warnings() const { return data_->warnings; }

void Shop::write(const std::filesystem::path& path) const {
  with_public_errors([&] {
    io::check_shop_output(path);
    io::Outputs outputs;
    io::stage_shop(outputs, path, *data_->shop.spec);
    outputs.commit();
  });
}

}  // namespace jobshop::api
