#include <array>
#include <exception>
#include <new>

#include <serd/serd.h>

#include "parser/rdf/terminals.hpp"
#include "parser/rdf/turtle/routes.hpp"
#include "rdf/ascii.hpp"

namespace quadrille::syntax {
namespace {

constexpr std::size_t serd_page_bytes = 4096;

std::string_view text_of(const SerdNode& node) {
  return {reinterpret_cast<const char*>(node.buf), node.n_bytes};
}

/// Serd's byte source: the statements, then what must follow them.
struct SerdInput {
  std::array<std::string_view, 2> pieces;

  static std::size_t read(void* buffer, std::size_t /*size*/, std::size_t count, void* handle) {
    std::size_t copied = 0;
    for (std::string_view& piece : static_cast<SerdInput*>(handle)->pieces) {
      const std::size_t size = piece.copy(static_cast<char*>(buffer) + copied, count - copied);
      piece.remove_prefix(size);
      copied += size;
    }
    return copied;
  }

  static int has_failed(void* /*handle*/) { return 0; }
};

/// Turns Serd's nodes into terms. Serd only parses: its own resolution of IRIs keeps dot segments.
class SerdReceiver {
 public:
  SerdReceiver(const StatementContext& context, std::size_t offset, QuadSink& sink)
      : context_(context), offset_(offset), sink_(sink) {}

  // No exception may pass through Serd, which is C.
  static SerdStatus on_statement(void* handle, SerdStatementFlags /*flags*/,
                                 const SerdNode* /*graph*/, const SerdNode* subject,
                                 const SerdNode* predicate, const SerdNode* object,
                                 const SerdNode* datatype, const SerdNode* language) {
    auto& self = *static_cast<SerdReceiver*>(handle);
    if (self.thrown_ || self.has_syntax_error_) {
      return SERD_ERR_UNKNOWN;
    }
    try {
      self.sink_.quad({self.resource(*subject, self.subject_storage_),
                       self.resource(*predicate, self.predicate_storage_),
                       object->type == SERD_LITERAL ? self.literal(*object, datatype, language)
                                                    : self.resource(*object, self.object_storage_),
                       self.context_.graph});
      return SERD_SUCCESS;
    } catch (...) {
      self.thrown_ = std::current_exception();
      return SERD_ERR_UNKNOWN;
    }
  }

  static SerdStatus on_error(void* handle, const SerdError* /*error*/) {
    static_cast<SerdReceiver*>(handle)->has_syntax_error_ = true;
    return SERD_SUCCESS;
  }

  void throw_any_failure(SerdStatus status) const {
    if (thrown_) {
      std::rethrow_exception(thrown_);
    }
    if (has_syntax_error_ || status != SERD_SUCCESS) {
      throw TextError(offset_, "a statement from here on is not valid Turtle");
    }
  }

 private:
  rdf::TermView resource(const SerdNode& node, std::string& storage) const {
    if (node.type == SERD_BLANK) {
      return rdf::TermView::blank_node(label(text_of(node), storage));
    }
    return rdf::TermView::iri(node.type == SERD_CURIE
                                  ? context_.namespaces.expand(text_of(node), storage, offset_)
                                  : context_.namespaces.resolve(text_of(node), storage, offset_));
  }

  // Serd generates `b1`, and hands over a document's own `b1` as `B1`. It never sees a true `B1`.
  std::string_view label(std::string_view name, std::string& storage) const {
    const bool is_numbered = name.size() > 1 && rdf::is_digit(name[1]);
    if (is_numbered && name[0] == 'b') {
      return context_.generated_nodes.labelled(name.substr(1), storage);
    }
    context_.labelled_nodes.labelled(name, storage);
    if (is_numbered && name[0] == 'B') {
      storage[storage.size() - name.size()] = 'b';
    }
    return storage;
  }

  rdf::TermView literal(const SerdNode& node, const SerdNode* datatype, const SerdNode* language) {
    if (datatype == nullptr) {
      return {.value = text_of(node), .language = language != nullptr ? text_of(*language) : ""};
    }
    const std::string_view iri = resource(*datatype, object_storage_).value;
    require_explicit_datatype(iri, offset_);
    return rdf::TermView::typed_literal(text_of(node), iri);
  }

  const StatementContext& context_;
  std::size_t offset_;
  QuadSink& sink_;
  std::string subject_storage_;
  std::string predicate_storage_;
  std::string object_storage_;
  std::exception_ptr thrown_;
  bool has_syntax_error_ = false;
};

}  // namespace

void read_with_serd(std::string_view text, const Statements& statements,
                    const StatementContext& context, QuadSink& sink) {
  SerdReceiver receiver(context, statements.begin, sink);
  const std::unique_ptr<SerdReader, decltype(&serd_reader_free)> reader(
      serd_reader_new(SERD_TURTLE, &receiver, nullptr, nullptr, nullptr,
                      &SerdReceiver::on_statement, nullptr),
      &serd_reader_free);
  if (reader == nullptr) {
    throw std::bad_alloc();
  }
  serd_reader_set_strict(reader.get(), true);
  serd_reader_set_error_sink(reader.get(), &SerdReceiver::on_error, &receiver);

  SerdInput input{{text.substr(statements.begin, statements.end - statements.begin),
                   statements.ends_with_dot ? "\n" : " .\n"}};
  receiver.throw_any_failure(serd_reader_read_source(
      reader.get(), &SerdInput::read, &SerdInput::has_failed, &input, nullptr, serd_page_bytes));
}

}  // namespace quadrille::syntax
