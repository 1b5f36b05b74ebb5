#include "apps/cli/reports/omissions.hpp"

#include <algorithm>
#include <iostream>

#include <fmt/core.h>

#include "apps/notation/quantities.hpp"

namespace quadrille::cli {
namespace {

std::string list_heading(std::string_view what, std::uint64_t count, std::size_t listed) {
  return listed < count ? fmt::format("{}; the first {}:\n", what, listed)
                        : fmt::format("{}:\n", what);
}

}  // namespace

void report_omissions(const Omissions& omissions) {
  std::string text;
  if (const std::size_t count = omissions.passed_over.size(); count > 0) {
    const std::size_t listed = std::min(count, Omissions::max_errors);
    text +=
        list_heading("Passed over " + notation::count_text(count, "file") + " as hidden or not RDF",
                     count, listed);
    for (std::size_t index = 0; index < listed; ++index) {
      text += fmt::format("  {}\n", omissions.passed_over[index].string());
    }
  }
  if (omissions.skipped > 0) {
    text +=
        list_heading("Skipped " + notation::count_text(omissions.skipped, "unreadable statement"),
                     omissions.skipped, omissions.first_errors.size());
    for (const SyntaxError& error : omissions.first_errors) {
      text.append(error.what()).append("\n");
    }
  }
  std::cerr << text;
}

}  // namespace quadrille::cli
