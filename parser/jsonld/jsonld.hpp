#pragma once

#include <filesystem>
#include <iosfwd>
#include <memory>
#include <string>
#include <vector>

#include "parser/streams/quad_producer.hpp"
#include "parser/streams/quad_writer.hpp"

namespace quadrille::syntax {

/// Where the contexts that a JSON-LD document refers to may come from. By default, nowhere.
struct ContextSources {
  /// `https://example.org/a/b` is looked for as `example.org/a/b` under each folder, and a `file:`
  /// IRI is read if it lies under one.
  std::vector<std::filesystem::path> folders;
  /// Prefixes of the http and https addresses that may be fetched when no folder has the context.
  std::vector<std::string> allowed_addresses;
  /// Called while a fetch waits. It throws to give up.
  std::function<void()> poll = [] {};
};

/// Reads JSON-LD 1.1. The input's bytes are UTF-8 without a byte-order mark.
/// Throws RequestError for an allowed address that is not an http or https URL.
std::unique_ptr<QuadProducer> make_jsonld_reader(ProducerInput input, ContextSources sources);

/// The stream must outlive the writer, which throws RequestError for a triple term.
std::unique_ptr<QuadWriter> make_jsonld_writer(std::ostream& out, const Prefixes& prefixes);

}  // namespace quadrille::syntax
