#include "parser/protocol/remote_rows.hpp"

#include <algorithm>
#include <array>

#include "parser/rdf/source/stored_source.hpp"
#include "parser/rdf/source/text_source.hpp"
#include "parser/results/format_readers.hpp"
#include "parser/text/text_error.hpp"
#include "quadrille/error.hpp"
#include "rdf/ascii.hpp"
#include "rdf/well_formed.hpp"

namespace quadrille::protocol {
namespace {

constexpr std::size_t result_piece_bytes = std::size_t{16} << 10;

/// TSV is left out, since nothing in it shows that it is complete.
remote::Request asking_for_rows(remote::Request request, std::string_view query) {
  request.form = remote::form_of("query", query);
  request.accept = "application/sparql-results+json, application/sparql-results+xml;q=0.9";
  request.takes_gzip = true;
  return request;
}

/// Servers have labels such as `nodeID://b1`. Different ones stay different.
std::string valid_label(std::string_view label) {
  std::string valid;
  for (const char character : label) {
    if (rdf::is_letter(character) || rdf::is_digit(character)) {
      valid += character;
    } else {
      valid += '_' + std::to_string(static_cast<unsigned char>(character)) + '_';
    }
  }
  return valid;
}

}  // namespace

RemoteRows::RemoteRows(std::string_view query, std::vector<std::string> variables,
                       remote::Request request, const remote::Client& client,
                       std::uint64_t max_row_bytes)
    : variables_(std::move(variables)),
      max_row_bytes_(max_row_bytes),
      download_(asking_for_rows(std::move(request), query), client) {}

std::optional<SolutionTable::Row> RemoteRows::next() {
  read_more();
  if (boolean_) {
    reject("it is that of an ASK");
  }
  if (solutions_.empty()) {
    return std::nullopt;
  }
  SolutionTable::Row row(variables_.size());
  for (auto& [name, term] : solutions_.front()) {
    if (const auto column = std::ranges::find(variables_, name); column != variables_.end()) {
      row[static_cast<std::size_t>(column - variables_.begin())] = std::move(term);
    }
  }
  solutions_.pop_front();
  return row;
}

bool RemoteRows::boolean() {
  read_more();
  if (!boolean_) {
    reject("it is not that of an ASK");
  }
  return *boolean_;
}

void RemoteRows::read_more() {
  while (!failure_ && solutions_.empty() && !has_ended_) {
    try {
      parse_piece();
    } catch (const syntax::TextError& error) {
      failure_ = std::make_exception_ptr(download_.invalid_answer(error.what()));
    } catch (const results::ShapeError& error) {
      failure_ = std::make_exception_ptr(download_.invalid_answer(error.what()));
    } catch (const RequestError& error) {  // Damaged compressed data.
      failure_ = std::make_exception_ptr(download_.invalid_answer(error.what()));
    } catch (...) {
      failure_ = std::current_exception();
    }
  }
  if (failure_) {
    std::rethrow_exception(failure_);
  }
}

void RemoteRows::parse_piece() {
  if (text_ == nullptr) {
    text_ = syntax::open_text(syntax::open_stored(Input::stream(download_.body())), "it").bytes;
  }
  std::array<char, result_piece_bytes> buffer{};
  const std::string_view piece(buffer.data(), syntax::read_fully(*text_, buffer));
  if (parser_ == nullptr) {
    const std::size_t start = piece.find_first_not_of(" \t\r\n");
    if (start == std::string_view::npos || (piece[start] != '{' && piece[start] != '<') ||
        download_.media_type() == "text/html") {
      reject("it is neither JSON nor XML results");
    }
    parser_ = piece[start] == '{' ? results::make_json_result_parser()
                                  : results::make_xml_result_parser();
  }
  if (piece.empty()) {
    boolean_ = parser_->finish(solutions_);
    has_ended_ = true;
  } else {
    parser_->feed(piece, solutions_);
  }
  bytes_since_row_ = solutions_.empty() ? bytes_since_row_ + piece.size() : 0;
  if (bytes_since_row_ > max_row_bytes_) {
    throw LimitError("the answer from " + download_.url() + " has a row of more than " +
                     std::to_string(max_row_bytes_) + " bytes");
  }
  for (results::Bindings& solution : solutions_) {
    for (auto& [name, term] : solution) {
      term = own_term(std::move(term));
      if (const std::optional<std::string> fault = rdf::why_malformed(term)) {
        reject(*fault);
      }
    }
  }
}

Term RemoteRows::own_term(Term term) const {
  if (term.is_triple()) {
    const Triple& parts = term.as_triple();
    return Term::triple(own_term(parts.subject), parts.predicate, own_term(parts.object));
  }
  return term.is_blank_node() ? Term::blank_node(scope_.prefix() + valid_label(term.value()))
                              : std::move(term);
}

void RemoteRows::reject(const std::string& cause) const {
  throw download_.invalid_answer(cause);
}

}  // namespace quadrille::protocol
