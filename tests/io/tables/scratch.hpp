#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "io/load.hpp"

namespace jobshop::test {

/// A temporary folder.
class Scratch {
 public:
  Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch();

  [[nodiscard]] std::filesystem::path operator/(std::string_view name) const { return root_ / name; }
  std::filesystem::path write(std::string_view name, std::string_view content) const;
  [[nodiscard]] std::string read(std::string_view name) const;
  /// Hidden ones too, in order.
  [[nodiscard]] std::vector<std::string> names(std::string_view folder = {}) const;

 private:
  std::filesystem::path root_;
};

/// While it lives, a process of root acts as a user who owns nothing.
class OtherUser {
 public:
  OtherUser();
  OtherUser(const OtherUser&) = delete;
  OtherUser& operator=(const OtherUser&) = delete;
  ~OtherUser();
};

std::filesystem::path stored_file(std::string_view name);

/// The message of the InputError that `action` throws, or `no error`.
std::string input_error_of(const std::function<void()>& action);

/// Reads and builds a shop in any form.
Shop load_shop(const std::filesystem::path& path, const io::ReadOptions& options = {});
void save_shop(const std::filesystem::path& path, const Shop& shop, bool semicolons = false);

/// The shop as YAML, with the defaults that tables spell out.
std::string canonical_yaml(const Shop& shop);

}  // namespace jobshop::test
