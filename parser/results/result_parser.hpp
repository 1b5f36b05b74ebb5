#pragma once

#include <deque>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "quadrille/term.hpp"

namespace quadrille::results {

/// One solution: the variables that it binds, by name.
using Bindings = std::vector<std::pair<std::string, Term>>;

/// Reads a document of results piece by piece, holding one solution at a time. It throws as the
/// readers of format_readers.hpp do.
class ResultParser {
 public:
  virtual ~ResultParser() = default;

  /// Appends the solutions that this piece completes.
  virtual void feed(std::string_view piece, std::deque<Bindings>& solutions) = 0;
  /// Requires the document to be whole. Returns the answer if it is that of an ASK.
  virtual std::optional<bool> finish(std::deque<Bindings>& solutions) = 0;
};

std::unique_ptr<ResultParser> make_json_result_parser();
std::unique_ptr<ResultParser> make_xml_result_parser();

}  // namespace quadrille::results
