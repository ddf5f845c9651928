#include <array>
#include <utility>

#include "io/views/chart.hpp"
#include "io/views/markup.hpp"
#include "io/views/page_data.hpp"
#include "io/views/page_files.hpp"
#include "io/views/views.hpp"

namespace jobshop::io {
namespace {

/// JSON has `<` only inside strings, where an escape means the same and cannot end the script element.
std::string safe_in_script(std::string_view json) {
  std::string safe;
  safe.reserve(json.size());
  for (const char letter : json) {
    if (letter == '<') {
      safe += "\\u003c";
    } else {
      safe += letter;
    }
  }
  return safe;
}

}  // namespace

std::string plan_html(const PlanReport& report) {
  const Chart chart(report);
  const std::string title = markup_text(chart.title());
  const std::string data = safe_in_script(page_data(chart, report));
  // In the order in which the markup has them. One pass, so that no user's text is taken for a placeholder.
  const std::array<std::pair<std::string_view, std::string_view>, 4> fillings = {
      {{"{{title}}", title}, {"{{style}}", kPageStyle}, {"{{data}}", data}, {"{{script}}", kPageScript}}};
  std::string page;
  std::string_view rest = kPageMarkup;
  for (const auto& [placeholder, filling] : fillings) {
    const std::size_t at = rest.find(placeholder);
    page.append(rest.substr(0, at)).append(filling);
    rest.remove_prefix(at + placeholder.size());
  }
  return page.append(rest);
}

}  // namespace jobshop::io
