#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "app/outputs.hpp"
#include "app/report.hpp"

namespace jobshop::app {

/// The files of one report, which appear together or not at all.
class ReportOutputs {
 public:
  /// Throws InputError for an output that cannot be written, or that would replace an input.
  ReportOutputs(ReportTopic topic, std::vector<std::filesystem::path> paths, const InputPaths& inputs,
                CsvStyle style = CsvStyle::kComma);

  void write(const ReportResult& result) const;

 private:
  std::vector<std::filesystem::path> paths_;
  CsvStyle style_;
};

/// Its first table, without the byte-order mark that a file may get.
std::string report_csv(const ReportResult& result, CsvStyle style = CsvStyle::kComma);

}  // namespace jobshop::app
