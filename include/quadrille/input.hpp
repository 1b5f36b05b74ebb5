#pragma once

#include <filesystem>
#include <functional>
#include <iosfwd>
#include <optional>
#include <string>
#include <variant>

#include "quadrille/format.hpp"
#include "quadrille/term.hpp"

namespace quadrille {

/// One RDF document to read, possibly compressed with gzip. Its blank nodes are its own.
struct Input {
  /// A file, a stream that must outlive the read, or the document's text.
  std::variant<std::filesystem::path, std::istream*, std::string> source;
  /// What messages call the document.
  std::string name;

  static Input file(const std::filesystem::path& path) { return {path, path.string()}; }
  static Input stream(std::istream& stream, std::string name = "input") {
    return {&stream, std::move(name)};
  }
  static Input text(std::string text, std::string name = "input") {
    return {std::move(text), std::move(name)};
  }
};

struct ReadOptions {
  /// By default guessed from the name, and failing that from the content.
  std::optional<RdfFormat> format;
  /// Resolves relative IRIs. By default a file's own `file:` IRI.
  std::string base;
};

/// Calls `on_quad` for each statement of a document, in order and on the calling thread.
/// Throws SyntaxError, RequestError for a file that cannot be opened, and IoError.
void read_rdf(const Input& input, const ReadOptions& options,
              const std::function<void(const Quad&)>& on_quad);

/// Reads a whole text file, such as a query, as UTF-8 without its byte-order mark.
/// Throws RequestError for a file that cannot be opened, and IoError.
std::string read_text(const Input& input);

/// A file's own `file:` IRI: the default base of its content, and its name for LOAD.
std::string file_iri(const std::filesystem::path& file);

}  // namespace quadrille
