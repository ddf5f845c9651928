#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <string>
#include <string_view>

#include "io/xlsx/limits.hpp"

struct zip;

namespace jobshop::io {

/// The zip archive that holds a workbook's parts. Faults throw InputError.
class Package {
 public:
  Package(std::string bytes, std::string source);
  Package(const Package&) = delete;
  Package& operator=(const Package&) = delete;

  [[nodiscard]] const std::string& source() const { return source_; }
  WorkbookBudget& budget() { return budget_; }

  /// Names are without a leading `/`, and match in any case.
  [[nodiscard]] bool has(std::string_view part) const;
  /// Hands over the part's bytes, a block at a time.
  void unpack(std::string_view part, std::size_t max_bytes,
              const std::function<void(std::string_view)>& take);

  [[noreturn]] void refuse_as_damaged(std::string_view cause) const;

 private:
  void check_directory_size() const;
  void inflate(std::uint64_t entry, std::size_t stated_bytes,
               const std::function<void(std::string_view)>& take) const;

  std::string bytes_, source_;
  WorkbookBudget budget_;
  std::unique_ptr<zip, void (*)(zip*)> archive_;
  std::map<std::string, std::uint64_t> entries_;
};

}  // namespace jobshop::io
