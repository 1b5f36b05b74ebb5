#pragma once

#include <cstdint>
#include <deque>
#include <exception>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "parser/rdf/blank_node_scope.hpp"
#include "parser/rdf/source/byte_source.hpp"
#include "parser/remote/download.hpp"
#include "parser/results/result_parser.hpp"
#include "quadrille/results.hpp"

// The client's side of the SPARQL Protocol.
namespace quadrille::protocol {

/// An endpoint's answer to a SELECT or an ASK, as it arrives. Its blank nodes are its own.
///
/// Its calls throw as Download does, RemoteError for an answer that is invalid or incomplete, and
/// LimitError. Once one has thrown they all do, so that a part never passes for the whole.
class RemoteRows {
 public:
  /// Sends a query by the request, which need say only where, as whom and for how long. Rows have
  /// the given variables, whatever others the server binds.
  RemoteRows(std::string_view query, std::vector<std::string> variables, remote::Request request,
             const remote::Client& client, std::uint64_t max_row_bytes);

  std::optional<SolutionTable::Row> next();
  /// For an ASK, instead.
  bool boolean();

  [[noreturn]] void reject(const std::string& cause) const;

 private:
  void read_more();
  void parse_piece();
  Term own_term(Term term) const;

  std::vector<std::string> variables_;
  std::uint64_t max_row_bytes_;
  remote::Download download_;
  std::unique_ptr<syntax::ByteSource> text_;
  std::unique_ptr<results::ResultParser> parser_;
  syntax::BlankNodeScope scope_;
  std::deque<results::Bindings> solutions_;
  std::uint64_t bytes_since_row_ = 0;
  bool has_ended_ = false;
  std::optional<bool> boolean_;
  std::exception_ptr failure_;
};

}  // namespace quadrille::protocol
