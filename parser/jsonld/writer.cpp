#include <algorithm>
#include <optional>
#include <utility>

#include "parser/jsonld/compactor.hpp"
#include "parser/jsonld/jsonld.hpp"
#include "parser/jsonld/literal_json.hpp"
#include "parser/text/output_buffer.hpp"
#include "rdf/ntriples_syntax.hpp"
#include "rdf/vocabulary.hpp"

// Every escape of canonical N-Triples is one of JSON's, so rdf::append_quoted writes the strings.
namespace quadrille::jsonld {
namespace {

/// A node or a graph that grows past this continues in another object of the same name, so that
/// neither the writer nor a reader has to hold all of it.
constexpr std::size_t max_object_bytes = std::size_t{1} << 20;
constexpr std::size_t max_node_properties = 256;

/// Writes one flat `@graph` after the `@context`, the shape that streams when it is read.
class Writer final : public syntax::QuadWriter {
 public:
  Writer(std::ostream& out, const Prefixes& prefixes) : buffer_(out), compactor_(prefixes) {}

  void write(const rdf::QuadView& quad) override {
    if (quad.object.kind == TermKind::triple) {
      throw RequestError("JSON-LD cannot express the triple term " +
                         rdf::to_term(quad.object).to_string() +
                         "; write it as an rdf:Statement with --reification classic");
    }
    const bool is_misread = would_misread(quad.subject) || would_misread(quad.predicate) ||
                            would_misread(quad.object) ||
                            (quad.graph != nullptr && would_misread(*quad.graph));
    if (!continues_item(quad, is_misread)) {
      close_item();
      open_item(quad.graph, is_misread);
    } else if (!rdf::same_term(rdf::view_of(subject_), quad.subject) ||
               entries_.size() == max_node_properties) {
      close_node();
    }
    if (entries_.empty()) {
      subject_ = rdf::to_term(quad.subject);
    }
    add_to_node(quad.predicate.value, quad.object);
  }

  void finish() override {
    close_item();
    insert_header(true);
    out_ += has_items_ ? "\n  ]\n}\n" : "]\n}\n";
    buffer_.finish();
  }

 private:
  /// A key of the open node, and its values as JSON.
  struct Entry {
    std::string key;
    std::vector<std::string> values;
  };

  [[nodiscard]] bool would_misread(const rdf::TermView& term) const {
    return compactor_.would_misread(term.kind == TermKind::iri ? term.value : term.datatype);
  }

  /// An item of the document's `@graph` is a node of the default graph, or a named graph.
  [[nodiscard]] bool continues_item(const rdf::QuadView& quad, bool is_misread) const {
    if (entries_.empty() || item_bytes_ > max_object_bytes || (is_misread && uses_prefixes_)) {
      return false;
    }
    if (graph_) {
      return quad.graph != nullptr && rdf::same_term(rdf::view_of(*graph_), *quad.graph);
    }
    return quad.graph == nullptr && rdf::same_term(rdf::view_of(subject_), quad.subject) &&
           entries_.size() < max_node_properties;
  }

  void open_item(const rdf::TermView* graph, bool is_misread) {
    out_ += std::exchange(has_items_, true) ? ",\n    {\n" : "\n    {\n";
    item_bytes_ = 0;
    uses_prefixes_ = !is_misread;
    if (is_misread) {
      out_ += "      \"@context\": null,\n";
    }
    graph_ = graph != nullptr ? std::optional(rdf::to_term(*graph)) : std::nullopt;
    if (graph != nullptr) {
      out_ += "      \"@id\": " + identifier(*graph) + ",\n      \"@graph\": [";
      has_nodes_ = false;
    }
  }

  void close_item() {
    if (entries_.empty()) {
      return;
    }
    close_node();
    out_ += graph_ ? "\n      ]\n    }" : "\n    }";
    if (buffer_.is_full()) {
      insert_header(false);
      buffer_.write_if_full();
    }
  }

  /// The header waits for the buffer to fill, so that a short document declares only what it uses.
  void insert_header(bool is_complete) {
    if (std::exchange(has_header_, true)) {
      return;
    }
    out_.insert(0, "{\n  \"@context\": " + compactor_.context(is_complete) + ",\n  \"@graph\": [");
  }

  void add_to_node(std::string_view predicate, const rdf::TermView& object) {
    const bool is_type = predicate == vocabulary::rdf_type && object.kind != TermKind::literal;
    std::string key = is_type ? "\"@type\"" : identifier(rdf::TermView::iri(predicate));
    std::string value = is_type ? identifier(object) : value_of(object);
    item_bytes_ += key.size() + value.size();
    auto entry = std::find_if(entries_.begin(), entries_.end(),
                              [&](const Entry& each) { return each.key == key; });
    if (entry == entries_.end()) {
      entry = entries_.insert(is_type ? entries_.begin() : entries_.end(), {std::move(key)});
    }
    entry->values.push_back(std::move(value));
  }

  void close_node() {
    const std::size_t start = out_.size();
    const std::string_view indent = graph_ ? "          " : "      ";
    if (graph_) {
      out_ += std::exchange(has_nodes_, true) ? ",\n        {\n" : "\n        {\n";
    }
    out_.append(indent).append("\"@id\": ").append(identifier(rdf::view_of(subject_)));
    item_bytes_ += out_.size() - start;
    for (const Entry& entry : entries_) {
      out_.append(",\n").append(indent).append(entry.key).append(": ");
      if (entry.values.size() == 1) {
        out_ += entry.values.front();
        continue;
      }
      std::string_view lead = "[\n";
      for (const std::string& value : entry.values) {
        out_.append(std::exchange(lead, ",\n")).append(indent).append("  ").append(value);
      }
      out_.append("\n").append(indent).append("]");
    }
    out_ += graph_ ? "\n        }" : "";
    entries_.clear();
  }

  /// An IRI or a blank node as a JSON string.
  std::string identifier(const rdf::TermView& term) {
    std::string text;
    if (term.kind == TermKind::blank_node) {
      rdf::append_quoted(text, std::string("_:").append(term.value));
    } else {
      rdf::append_quoted(text, uses_prefixes_ ? compactor_.compact(term.value) : term.value);
    }
    return text;
  }

  std::string value_of(const rdf::TermView& object) {
    if (object.kind != TermKind::literal) {
      return R"({"@id": )" + identifier(object) + '}';
    }
    return literal_json(object,
                        [&](std::string_view iri) { return identifier(rdf::TermView::iri(iri)); });
  }

  syntax::OutputBuffer buffer_;
  std::string& out_ = buffer_.text();
  Compactor compactor_;
  bool has_header_ = false;
  bool has_items_ = false;

  // The open item. It goes without the context if that would misread one of its IRIs.
  std::optional<Term> graph_;
  bool uses_prefixes_ = true;
  bool has_nodes_ = false;
  std::size_t item_bytes_ = 0;

  // The open node.
  Term subject_;
  std::vector<Entry> entries_;
};

}  // namespace
}  // namespace quadrille::jsonld

namespace quadrille::syntax {

std::unique_ptr<QuadWriter> make_jsonld_writer(std::ostream& out, const Prefixes& prefixes) {
  return std::make_unique<jsonld::Writer>(out, prefixes);
}

}  // namespace quadrille::syntax
