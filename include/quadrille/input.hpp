#pragma once

#include <filesystem>
#include <functional>
#include <iosfwd>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "quadrille/format.hpp"
#include "quadrille/info.hpp"
#include "quadrille/options.hpp"
#include "quadrille/term.hpp"

namespace quadrille {

/// One RDF document to read, possibly compressed with gzip, bzip2 or Zstandard. Its blank nodes
/// are its own. A folder stands for the documents that list_folder finds in it.
struct Input {
  /// A file or a folder, a stream that must outlive the read, or the document's text.
  std::variant<std::filesystem::path, std::istream*, std::string> source;
  /// What messages call the document.
  std::string name;

  /// None of these reads anything yet.
  static Input file(const std::filesystem::path& path) { return {path, path.string()}; }
  static Input stream(std::istream& stream, std::string name = "input") {
    return {&stream, std::move(name)};
  }
  static Input text(std::string text, std::string name = "input") {
    return {std::move(text), std::move(name)};
  }
};

/// How an RDF document is read.
struct ReadOptions {
  /// By default guessed from the name, and failing that from the content.
  std::optional<RdfFormat> format = {};
  /// Resolves relative IRIs. By default a file's own `file:` IRI.
  std::string base = {};
  /// Percent-encodes what an IRI cannot contain, and skips and reports the statements that still
  /// cannot be read. Damaged compressed data, XML and JSON remain errors.
  bool lenient = false;
  /// Reads an object that WriteOptions::encode_triple_terms has made as its triple term.
  bool decode_triple_terms = false;
  /// Keeps the labels of a single document's blank nodes, which then are no longer its own.
  bool keep_blank_node_labels = false;
  JsonLdContexts contexts = {};
  /// A document that is larger, once it is unpacked, is a LimitError.
  std::optional<std::uint64_t> max_document_bytes = {};
};

/// Calls `on_quad` for each statement of a document, in order and on the calling thread.
/// Throws SyntaxError, RequestError for a file that cannot be opened, and IoError.
ReadReport read_rdf(const Input& input, const ReadOptions& options,
                    const std::function<void(const Quad&)>& on_quad);

/// The files under a folder, at any depth and in the order of their paths.
struct FolderListing {
  /// Those with the extension of an RDF syntax. A file with none, or with `.txt`, `.xml` or
  /// `.json`, must also start as RDF does.
  std::vector<std::filesystem::path> documents;
  /// All others, with what is hidden and links to folders, neither of which is entered.
  std::vector<std::filesystem::path> passed_over;
};

/// Throws RequestError for a folder that cannot be read.
FolderListing list_folder(const std::filesystem::path& folder);

/// Reads a whole text file, such as a query, as UTF-8 without its byte-order mark.
/// Throws RequestError for a file that cannot be opened, and IoError.
std::string read_text(const Input& input);

/// A file's own `file:` IRI: the default base of its content, and its name for LOAD.
std::string file_iri(const std::filesystem::path& file);

}  // namespace quadrille
