#include <array>
#include <unordered_map>
#include <utility>
#include <vector>

#include "parser/rdf/rewriting/reification.hpp"
#include "parser/streams/owned_quad.hpp"
#include "rdf/vocabulary.hpp"
#include "rdf/well_formed.hpp"

namespace quadrille::syntax {
namespace {

/// What a statement says of its subject in the classic vocabulary.
enum class Role : std::uint8_t { subject, predicate, object, statement_type, stand_in_type, none };

Role role_of(std::string_view property, const rdf::TermView& value) {
  if (property == vocabulary::rdf_type && value.kind == TermKind::iri) {
    if (value.value == classic::statement) {
      return Role::statement_type;
    }
    return value.value == classic::stand_in ? Role::stand_in_type : Role::none;
  }
  if (property == classic::subject) {
    return Role::subject;
  }
  if (property == classic::predicate) {
    return Role::predicate;
  }
  return property == classic::object ? Role::object : Role::none;
}

struct HeldQuad {
  Quad quad;
  Role role;
  std::size_t bytes;
};

/// The nodes that some held statements describe in the classic vocabulary.
class ClassicNodes {
 public:
  struct Node {
    std::array<const Term*, 3> parts{};
    bool is_over_full = false;
    bool is_marked_stand_in = false;
    bool is_object = false;
    bool is_inner_subject = false;
    bool is_written = false;
  };

  /// A stand-in can be replaced only if every use of it is among the statements.
  ClassicNodes(const std::vector<HeldQuad>& held, bool has_every_use)
      : has_every_use_(has_every_use) {
    for (const HeldQuad& statement : held) {
      if (statement.role != Role::none) {
        note_part(graphs_[statement.quad.graph][statement.quad.subject], statement);
      }
    }
    for (const HeldQuad& statement : held) {
      if (Node* node = find(statement.quad.object, statement.quad.graph)) {
        (statement.role == Role::subject ? node->is_inner_subject : node->is_object) = true;
      }
    }
  }

  Node* find(const Term& term, const std::optional<Term>& graph) {
    const auto found = graphs_[graph].find(term);
    return found != graphs_[graph].end() ? &found->second : nullptr;
  }

  [[nodiscard]] bool is_stand_in(const Node& node) const {
    return has_every_use_ && node.is_marked_stand_in && node.is_object && !node.is_inner_subject;
  }

  /// The triple term that a node describes, if it describes exactly one.
  std::optional<Term> triple_term(const Node& node, const std::optional<Term>& graph,
                                  std::size_t depth = 1) {
    const auto [subject, predicate, object] = node.parts;
    if (subject == nullptr || predicate == nullptr || object == nullptr || node.is_over_full ||
        depth > rdf::max_triple_term_depth) {
      return std::nullopt;
    }
    const Node* inner = find(*object, graph);
    const std::optional<Term> inner_term =
        inner != nullptr && is_stand_in(*inner) ? triple_term(*inner, graph, depth + 1) : *object;
    if (!inner_term) {
      return std::nullopt;
    }
    const Term term = Term::triple(*subject, *predicate, *inner_term);
    return rdf::why_malformed(term) ? std::nullopt : std::optional(term);
  }

 private:
  static void note_part(Node& node, const HeldQuad& statement) {
    if (statement.role == Role::stand_in_type) {
      node.is_marked_stand_in = statement.quad.subject.is_blank_node();
    } else if (statement.role != Role::statement_type) {
      const Term*& part = node.parts.at(static_cast<std::size_t>(statement.role));
      node.is_over_full = node.is_over_full || (part != nullptr && *part != statement.quad.object);
      part = &statement.quad.object;
    }
  }

  bool has_every_use_;
  std::unordered_map<std::optional<Term>, std::unordered_map<Term, Node>> graphs_;
};

class TermsWriter final : public QuadWriter {
 public:
  TermsWriter(std::unique_ptr<QuadWriter> inner, std::size_t held_limit)
      : inner_(std::move(inner)), held_limit_(held_limit) {}

  void write(const rdf::QuadView& quad) override {
    const Role role = role_of(quad.predicate.value, quad.object);
    const bool may_use_stand_in = quad.object.kind == TermKind::blank_node && !has_overflowed_;
    if (role == Role::none && !may_use_stand_in) {
      inner_->write(quad);
      return;
    }
    const std::size_t bytes = sizeof(HeldQuad) + owned_bytes(quad.subject) +
                              owned_bytes(quad.object) + quad.predicate.value.size() +
                              (quad.graph != nullptr ? quad.graph->value.size() : 0);
    held_.push_back({to_quad(quad), role, bytes});
    held_bytes_ += bytes;
    if (held_bytes_ > held_limit_) {
      has_overflowed_ = true;
      settle(held_limit_ / 4);
    }
  }

  void finish() override {
    settle(0);
    inner_->finish();
  }

 private:
  /// Writes what is held, but for the parts of unfinished nodes among the last `spared_bytes`.
  void settle(std::size_t spared_bytes) {
    const std::vector<HeldQuad> held = std::exchange(held_, {});
    std::size_t bytes_left = std::exchange(held_bytes_, 0);
    ClassicNodes nodes(held, !has_overflowed_);
    for (const HeldQuad& statement : held) {
      if (statement.role == Role::none || !write_as_term(statement, nodes)) {
        if (statement.role != Role::none && bytes_left <= spared_bytes) {
          held_.push_back(statement);
          held_bytes_ += statement.bytes;
        } else {
          write_with_stand_in_replaced(statement.quad, nodes);
        }
      }
      bytes_left -= statement.bytes;
    }
  }

  /// Returns whether the statement is part of a node that a triple term now accounts for.
  bool write_as_term(const HeldQuad& statement, ClassicNodes& nodes) {
    const Quad& quad = statement.quad;
    ClassicNodes::Node& node = *nodes.find(quad.subject, quad.graph);
    const std::optional<Term> term = nodes.triple_term(node, quad.graph);
    if (!term || nodes.is_stand_in(node)) {
      return term.has_value();
    }
    if (!std::exchange(node.is_written, true)) {
      write_quad(*inner_, {quad.subject, Term::iri(std::string(vocabulary::rdf_reifies)), *term,
                           quad.graph});
    }
    return statement.role != Role::stand_in_type;
  }

  void write_with_stand_in_replaced(Quad quad, ClassicNodes& nodes) {
    if (const ClassicNodes::Node* node = nodes.find(quad.object, quad.graph);
        node != nullptr && nodes.is_stand_in(*node)) {
      quad.object = nodes.triple_term(*node, quad.graph).value_or(quad.object);
    }
    write_quad(*inner_, quad);
  }

  std::unique_ptr<QuadWriter> inner_;
  std::size_t held_limit_;
  std::vector<HeldQuad> held_;
  std::size_t held_bytes_ = 0;
  bool has_overflowed_ = false;
};

}  // namespace

std::unique_ptr<QuadWriter> reify_with_terms(std::unique_ptr<QuadWriter> inner,
                                             std::size_t held_bytes) {
  return std::make_unique<TermsWriter>(std::move(inner), held_bytes);
}

}  // namespace quadrille::syntax
