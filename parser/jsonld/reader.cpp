#include <algorithm>
#include <utility>

#include "parser/jsonld/emitter.hpp"
#include "parser/jsonld/expander.hpp"
#include "parser/jsonld/json/canonical.hpp"
#include "parser/jsonld/json/parser.hpp"
#include "parser/jsonld/other_json.hpp"

namespace quadrille::jsonld {
namespace {

/// What the items of a top-level `@graph` depend on, of the object around it.
struct GraphIdentity {
  /// An object that has nothing but `@graph` only wraps the default graph.
  bool is_named = false;
  std::string id;
  std::vector<std::string> types;

  static GraphIdentity of(const Elements& envelope) {
    if (envelope.size() != 1 || envelope.front().has_only(Keyword::graph)) {
      return {};
    }
    return {true, envelope.front().id, envelope.front().types};
  }

  friend bool operator==(const GraphIdentity&, const GraphIdentity&) = default;
};

/// Reads a document as a series of items: those of its top-level array, or those of its top-level
/// object's `@graph`. The rest of that object, the envelope, gives the items their context and
/// their graph.
///
/// Keys may come in any order, so the items wait for the end of the envelope. They stop waiting
/// when they fill Limits::lookahead_bytes, provided that the `@context` came before them.
class Reader final : public syntax::QuadProducer {
 public:
  Reader(syntax::ProducerInput input, syntax::ContextSources sources, Options options)
      : input_(std::move(input)),
        options_(std::move(options)),
        parser_(input_.read, input_.name, options_.limits),
        contexts_(std::move(sources), input_.base, options_),
        emitter_(input_, options_.direction) {}

  bool produce(syntax::QuadSink& sink) override {
    if (has_ended_) {
      return false;
    }
    if (initial_context_ == nullptr) {
      start();
    }
    if (const std::optional<Json> item = next_item()) {
      emit_item(*item, sink);
    } else {
      finish(sink);
    }
    return true;
  }

  [[nodiscard]] const Prefixes& prefixes() const override { return prefixes_; }

 private:
  void start() {
    document_ = parser_.start();
    initial_context_ = contexts_.new_context();
    if (!options_.expand_context.empty()) {
      const Json reference{
          .kind = JsonKind::string, .place = document_.place, .text = options_.expand_context};
      initial_context_ = contexts_.with_embedded(initial_context_, reference);
    }
    item_context_ = initial_context_;
    if (parser_.enter(document_, JsonKind::object)) {
      read_envelope();
      if (options_.expand_context.empty()) {
        refuse_other_formats(document_);
      }
      open_envelope();
    } else {
      is_streaming_ = parser_.enter(document_, JsonKind::array);
    }
  }

  /// Reads up to the end of the top-level object, or until its items begin to stream.
  void read_envelope() {
    ContextPointer context;
    while (std::optional<Json> next = parser_.next_child()) {
      Json& member = document_.children.emplace_back(std::move(*next));
      const bool is_graph = context != nullptr && context->keyword_of(member.key) == Keyword::graph;
      if (!is_graph || !parser_.enter(member, JsonKind::array)) {
        parser_.complete(member);
      } else if (!read_ahead(member)) {
        is_streaming_ = true;
        return;
      }
      if (member.key == "@context") {
        context = contexts_.with_embedded(initial_context_, member);
      }
    }
  }

  /// Returns whether the array ended within the lookahead.
  bool read_ahead(Json& array) {
    envelope_bytes_ = parser_.held_bytes();
    while (parser_.held_bytes() - envelope_bytes_ <= options_.limits.lookahead_bytes) {
      std::optional<Json> item = parser_.next_child();
      if (!item) {
        return true;
      }
      parser_.complete(array.children.emplace_back(std::move(*item)));
    }
    return false;
  }

  /// Takes the items out of the envelope, and works out their context and their graph.
  void open_envelope() {
    item_context_ = expander_.context_of_members(initial_context_, document_);
    prefixes_ = item_context_->prefixes();
    const auto graph = std::find_if(
        document_.children.rbegin(), document_.children.rend(), [&](const Json& member) {
          return member.is_array() && item_context_->keyword_of(member.key) == Keyword::graph;
        });
    if (is_streaming_ && graph != document_.children.rbegin()) {
      throw limit_at(
          document_.children.back().place,
          "the object's @type redefines this alias of @graph, which is too large for that");
    }
    if (graph == document_.children.rend()) {
      return;
    }
    waiting_ = std::exchange(graph->children, {});
    std::reverse(waiting_.begin(), waiting_.end());
    const Elements envelope = expand(initial_context_, document_);
    identity_ = GraphIdentity::of(envelope);
    if (identity_->is_named) {
      graph_name_ = emitter_.name_of(envelope.front());
    }
  }

  std::optional<Json> next_item() {
    std::optional<Json> item;
    if (!waiting_.empty()) {
      item = std::move(waiting_.back());
      waiting_.pop_back();
    } else if (is_streaming_) {
      parser_.release_down_to(envelope_bytes_);
      item = parser_.next_child();
      if (item) {
        parser_.complete(*item);
      }
    }
    return item;
  }

  Elements expand(const ContextPointer& context, const Json& value) {
    require_unique_keys(value);
    return expander_.expand_item(context, value);
  }

  void report_undefined_members() const {
    for (const Json* member : expander_.undefined_members()) {
      input_.on_skipped(error_at(member->place, "not RDF",
                                 "no context defines the key " + in_quotes(member->key)));
    }
  }

  void emit_item(const Json& item, syntax::QuadSink& sink) {
    plain_json_.note(item, *item_context_);
    Elements elements;
    try {
      elements = expand(item_context_, item);
    } catch (const SyntaxError& error) {
      if (!input_.is_lenient()) {
        throw;
      }
      input_.on_skipped(error);
      return;
    }
    report_undefined_members();
    if (std::exchange(is_first_item_, false) && document_.is_array()) {
      prefixes_ = expander_.context_of_members(item_context_, item)->prefixes();
    }
    const bool is_named = identity_ && identity_->is_named;
    emitter_.emit_nodes(elements, {sink, is_named ? &graph_name_ : nullptr});
  }

  void finish(syntax::QuadSink& sink) {
    has_ended_ = true;
    const std::size_t known_members = document_.children.size();
    if (is_streaming_ && document_.is_object()) {
      while (std::optional<Json> member = parser_.next_child()) {
        parser_.complete(document_.children.emplace_back(std::move(*member)));
      }
    }
    parser_.finish();
    plain_json_.note(document_, *initial_context_);
    plain_json_.finish(document_.place);

    const Elements envelope = expand(initial_context_, document_);
    report_undefined_members();
    if (identity_ && identity_ != GraphIdentity::of(envelope)) {
      throw limit_at(document_.children.at(known_members).place,
                     "the keys from here on change the meaning of the @graph before them, which is "
                     "too large to wait for them. Move them in front of it");
    }
    if (identity_ && identity_->is_named) {
      emitter_.emit_node(envelope.front(), graph_name_, {sink});
    } else if (envelope.size() == 1 && envelope.front().has_only(Keyword::graph)) {
      emitter_.emit_nodes(envelope.front().items, {sink});
    } else {
      emitter_.emit_nodes(envelope, {sink});
    }
  }

  syntax::ProducerInput input_;
  Options options_;
  JsonParser parser_;
  ContextProcessor contexts_;
  Expander expander_{contexts_};
  Emitter emitter_;
  PlainJsonCheck plain_json_;
  Prefixes prefixes_;

  /// The top-level value, without the items.
  Json document_;
  std::size_t envelope_bytes_ = 0;
  ContextPointer initial_context_;
  ContextPointer item_context_;
  /// Set if the items come from an envelope.
  std::optional<GraphIdentity> identity_;
  Resource graph_name_;

  /// The items that have been read but not emitted, the next one last.
  std::vector<Json> waiting_;
  /// Whether the parser is among the items.
  bool is_streaming_ = false;
  bool is_first_item_ = true;
  bool has_ended_ = false;
};

}  // namespace

std::unique_ptr<syntax::QuadProducer> make_reader(syntax::ProducerInput input,
                                                  syntax::ContextSources sources, Options options) {
  return std::make_unique<Reader>(std::move(input), std::move(sources), std::move(options));
}

}  // namespace quadrille::jsonld

namespace quadrille::syntax {

std::unique_ptr<QuadProducer> make_jsonld_reader(ProducerInput input, ContextSources sources) {
  return jsonld::make_reader(std::move(input), std::move(sources), {});
}

}  // namespace quadrille::syntax
