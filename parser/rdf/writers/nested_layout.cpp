#include "parser/rdf/writers/nested_layout.hpp"

#include <algorithm>
#include <map>

#include "rdf/vocabulary.hpp"

namespace quadrille::syntax {
namespace {

/// Deeper nodes get a label. With the deepest triple term inside, readers still take it.
constexpr std::size_t max_layout_depth = 48;

/// Each description is written once: inside the statement that uses or annotates it if that is
/// reached first, and otherwise at the top level.
class NestedLayout {
 public:
  NestedLayout(const HeldDataset& dataset, TurtleDocument& document)
      : dataset_(dataset), document_(document), states_(dataset.descriptions().size()) {}

  void write() {
    const std::vector<Description>& descriptions = dataset_.descriptions();
    for (std::size_t first = 0, last = 0; first < descriptions.size(); first = last) {
      graph_ = descriptions[first].front().graph;
      while (last < descriptions.size() && descriptions[last].front().graph == graph_) {
        ++last;
      }
      write_graph(first, last);
    }
  }

 private:
  using Node = HeldDataset::Node;
  using Description = HeldDataset::Description;
  using Statement = HeldDataset::Statement;

  struct State {
    bool is_written = false;
    bool is_annotation = false;
    bool starts_no_list = false;
  };

  void write_graph(std::size_t first, std::size_t last) {
    find_annotations(first, last);
    for (std::size_t index = first; index < last; ++index) {
      if (!states_[index].is_annotation && dataset_.anonymous_uses(subject_of(index)) != 1) {
        write_statement(index);
      }
    }
    // What is left lies too deep, or in a cycle.
    for (std::size_t index = first; index < last; ++index) {
      if (!states_[index].is_written) {
        write_statement(index);
      }
    }
  }

  void find_annotations(std::size_t first, std::size_t last) {
    annotations_.clear();
    for (std::size_t index = first; index < last; ++index) {
      const Statement* reifies = sole_reification(index);
      if (reifies == nullptr || dataset_.anonymous_uses(subject_of(index)) == 1) {
        continue;
      }
      const Triple& triple = dataset_.term(reifies->object).as_triple();
      const auto node = [&](const Term& term) {
        return dataset_.find_node(term).value_or(HeldDataset::default_graph);
      };
      annotations_[{graph_, node(triple.subject), node(triple.predicate), node(triple.object)}]
          .push_back(index);
    }
    for (std::size_t index = first; index < last && !annotations_.empty(); ++index) {
      for (const Statement& statement : dataset_.descriptions()[index]) {
        for (const std::size_t reifier : reifiers_of(statement)) {
          states_[reifier].is_annotation = true;
        }
      }
    }
  }

  void write_statement(std::size_t index) {
    states_[index].is_written = true;
    const rdf::TermView name =
        graph_ != HeldDataset::default_graph ? view(graph_) : rdf::TermView();
    document_.start_statement(graph_ != HeldDataset::default_graph ? &name : nullptr);
    const bool is_unused = dataset_.anonymous_uses(subject_of(index)) == 0;
    const Statement* reifies = is_unused ? sole_reification(index) : nullptr;
    if (reifies != nullptr) {
      write_reified_triple(*reifies);
    } else if (is_unused) {
      document_.append("[]");
    } else {
      document_.append_term(view(subject_of(index)));
    }
    if (reifies == nullptr || dataset_.descriptions()[index].size() > 1) {
      document_.append(" ");
      write_properties(index, reifies, 1);
    }
  }

  /// Goes on where the line is. Later predicates are indented by `depth`.
  void write_properties(std::size_t index, const Statement* left_out, std::size_t depth) {
    std::optional<Node> predicate;
    for (const Statement& statement : dataset_.descriptions()[index]) {
      if (&statement == left_out) {
        continue;
      }
      const bool is_same_predicate = predicate == statement.predicate;
      if (is_same_predicate && nested_description(statement.object, depth)) {
        document_.append(" , ");
      } else if (predicate) {
        document_.append(is_same_predicate ? " ," : " ;");
        document_.new_line(depth + (is_same_predicate ? 1 : 0));
      }
      if (!is_same_predicate) {
        document_.append_predicate(view(statement.predicate));
        document_.append(" ");
      }
      predicate = statement.predicate;
      write_object(statement.object, depth);
      write_annotations(statement, depth);
    }
  }

  void write_object(Node object, std::size_t depth) {
    const std::optional<std::size_t> index = nested_description(object, depth);
    if (!index) {
      if (object == nil_) {
        document_.append("()");
      } else if (dataset_.anonymous_uses(object) == 1 &&
                 !dataset_.find_description(graph_, object)) {
        document_.append("[]");
      } else {
        document_.append_term(view(object));
      }
    } else if (const std::vector<std::size_t> cells = list_cells(*index); !cells.empty()) {
      write_list(cells, depth);
    } else if (const Statement* reifies = sole_reification(*index);
               reifies != nullptr && dataset_.descriptions()[*index].size() == 1) {
      states_[*index].is_written = true;
      write_reified_triple(*reifies);
    } else {
      write_block(*index, nullptr, {"[", "]"}, depth);
    }
  }

  struct Brackets {
    std::string_view opening;
    std::string_view closing;
  };

  void write_block(std::size_t index, const Statement* left_out, Brackets brackets,
                   std::size_t depth) {
    states_[index].is_written = true;
    const Description description = dataset_.descriptions()[index];
    const bool fits_line = description.size() == (left_out != nullptr ? 2 : 1) &&
                           std::ranges::none_of(description, [&](const Statement& statement) {
                             return nested_description(statement.object, depth).has_value();
                           });
    document_.append(brackets.opening);
    separate(fits_line, depth + 1);
    write_properties(index, left_out, depth + 1);
    separate(fits_line, depth);
    document_.append(brackets.closing);
  }

  void write_list(const std::vector<std::size_t>& cells, std::size_t depth) {
    constexpr std::size_t max_members_on_line = 8;
    const auto member = [&](std::size_t cell) { return *value_of(cell, first_); };
    const bool fits_line =
        cells.size() <= max_members_on_line && std::ranges::none_of(cells, [&](std::size_t cell) {
          return nested_description(member(cell), depth).has_value();
        });
    document_.append("(");
    for (const std::size_t cell : cells) {
      states_[cell].is_written = true;
      separate(fits_line, depth + 1);
      write_object(member(cell), depth + 1);
    }
    separate(fits_line, depth);
    document_.append(")");
  }

  void write_annotations(const Statement& statement, std::size_t depth) {
    const std::span<const std::size_t> reifiers = reifiers_of(statement);
    for (const std::size_t index : reifiers) {
      if (states_[index].is_written || depth >= max_layout_depth) {
        continue;
      }
      states_[index].is_written = true;
      const bool has_block = dataset_.descriptions()[index].size() > 1;
      if (dataset_.anonymous_uses(subject_of(index)) != 0) {
        document_.append(" ~ ");
        document_.append_term(view(subject_of(index)));
      } else if (!has_block || reifiers.size() > 1) {
        // A block without a `~` of its own would describe the reifier before it.
        document_.append(" ~");
      }
      if (has_block) {
        write_block(index, sole_reification(index), {" {|", "|}"}, depth);
      }
    }
  }

  void write_reified_triple(const Statement& reifies) {
    const Triple& triple = dataset_.term(reifies.object).as_triple();
    document_.append("<< ");
    document_.append_term(rdf::view_of(triple.subject));
    document_.append(" ");
    document_.append_predicate(rdf::view_of(triple.predicate));
    document_.append(" ");
    document_.append_term(rdf::view_of(triple.object));
    document_.append(" >>");
  }

  void separate(bool fits_line, std::size_t depth) {
    fits_line ? document_.append(" ") : document_.new_line(depth);
  }

  /// The description that can stand in the place of an object.
  [[nodiscard]] std::optional<std::size_t> nested_description(Node object,
                                                              std::size_t depth) const {
    if (dataset_.anonymous_uses(object) != 1 || depth >= max_layout_depth) {
      return std::nullopt;
    }
    const std::optional<std::size_t> index = dataset_.find_description(graph_, object);
    return index && !states_[*index].is_written ? index : std::nullopt;
  }

  /// Empty unless a well-formed list that nothing else refers to starts here.
  std::vector<std::size_t> list_cells(std::size_t head) {
    std::vector<std::size_t> cells;
    for (std::optional<std::size_t> cell = head; cell && !states_[*cell].starts_no_list;) {
      const std::optional<Node> rest =
          dataset_.descriptions()[*cell].size() == 2 && value_of(*cell, first_)
              ? value_of(*cell, rest_)
              : std::nullopt;
      if (!rest) {
        break;
      }
      // If the list is sound it is written at once, and otherwise its cells need no second look.
      states_[*cell].starts_no_list = true;
      cells.push_back(*cell);
      if (rest == nil_) {
        return cells;
      }
      cell = nested_description(*rest, 0);
    }
    return {};
  }

  [[nodiscard]] std::optional<Node> value_of(std::size_t index,
                                             std::optional<Node> predicate) const {
    const Description description = dataset_.descriptions()[index];
    const auto found = std::ranges::find_if(
        description, [&](const Statement& statement) { return statement.predicate == predicate; });
    return found != description.end() ? std::optional(found->object) : std::nullopt;
  }

  /// The statement by which a subject reifies a triple, if it has exactly one.
  [[nodiscard]] const Statement* sole_reification(std::size_t index) const {
    const auto is_reification = [&](const Statement& statement) {
      return statement.predicate == reifies_ && dataset_.term(statement.object).is_triple();
    };
    const Description description = dataset_.descriptions()[index];
    return std::ranges::count_if(description, is_reification) == 1
               ? &*std::ranges::find_if(description, is_reification)
               : nullptr;
  }

  [[nodiscard]] std::span<const std::size_t> reifiers_of(const Statement& statement) const {
    const auto found = annotations_.find(statement);
    return found != annotations_.end() ? found->second : std::span<const std::size_t>();
  }

  [[nodiscard]] Node subject_of(std::size_t index) const {
    return dataset_.descriptions()[index].front().subject;
  }
  [[nodiscard]] rdf::TermView view(Node node) const { return rdf::view_of(dataset_.term(node)); }
  [[nodiscard]] std::optional<Node> node_of(std::string_view iri) const {
    return dataset_.find_node(Term::iri(std::string(iri)));
  }

  const HeldDataset& dataset_;
  TurtleDocument& document_;
  std::optional<Node> first_ = node_of(vocabulary::rdf_first);
  std::optional<Node> rest_ = node_of(vocabulary::rdf_rest);
  std::optional<Node> nil_ = node_of(vocabulary::rdf_nil);
  std::optional<Node> reifies_ = node_of(vocabulary::rdf_reifies);
  std::vector<State> states_;  // By description.
  Node graph_ = HeldDataset::default_graph;
  /// The descriptions of reifiers in the graph, by the statement that they reify.
  std::map<Statement, std::vector<std::size_t>> annotations_;
};

}  // namespace

void write_nested(const HeldDataset& dataset, TurtleDocument& document) {
  NestedLayout(dataset, document).write();
}

}  // namespace quadrille::syntax
